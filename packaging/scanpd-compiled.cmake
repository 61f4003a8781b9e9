# Adds scanpd-compiled, the static library behind scanpd::compiled, from the sources in `folder`.
# The source tree and the installed package share this. The library takes the flags of the project
# that it is added to, and is built only if something links it.
function(scanpd_add_compiled folder)
  set(sources engine_double.cpp readers.cpp engine_integer.cpp engine_long_double.cpp scanwidth.cpp)
  list(TRANSFORM sources PREPEND "${folder}/")
  add_library(scanpd-compiled STATIC EXCLUDE_FROM_ALL ${sources})
  target_compile_definitions(scanpd-compiled PUBLIC SCANPD_SEPARATE_COMPILATION)
  target_link_libraries(scanpd-compiled PUBLIC scanpd::scanpd)
  set_target_properties(scanpd-compiled PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_SCAN_FOR_MODULES OFF)
endfunction()
