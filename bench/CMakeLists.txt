find_package(benchmark CONFIG REQUIRED)

add_executable(scanpd-bench cliffs.cpp convolution.cpp growth.cpp maps.cpp means.cpp
  planning.cpp scanwidth.cpp stages.cpp wide.cpp)
target_link_libraries(scanpd-bench PRIVATE scanpd::compiled benchmark::benchmark_main)
scanpd_own_target(scanpd-bench)
set_target_properties(scanpd-bench PROPERTIES
  UNITY_BUILD ON
  RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")
