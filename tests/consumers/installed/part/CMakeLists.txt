# This folder finds the package before its parent does, and passes the compiled target on.
find_package(scanpd CONFIG REQUIRED)
find_package(scanpd CONFIG REQUIRED)

add_library(part INTERFACE)
target_link_libraries(part INTERFACE scanpd::compiled)
export(TARGETS part FILE part-targets.cmake)
