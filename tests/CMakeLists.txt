find_package(Catch2 CONFIG REQUIRED)

add_library(scanpd-test-support STATIC support/main.cpp)
target_include_directories(scanpd-test-support PUBLIC .)
target_compile_definitions(scanpd-test-support PUBLIC SCANPD_TEST_CATCH_VERSION=${Catch2_VERSION_MAJOR})
target_link_libraries(scanpd-test-support PUBLIC scanpd::scanpd
  $<IF:$<VERSION_LESS:${Catch2_VERSION},3>,Catch2::Catch2,Catch2::Catch2WithMain>)

# Each suite is one translation unit, so that the engine is compiled once for it.
function(scanpd_add_suite name)
  add_executable(test-${name} ${ARGN})
  target_link_libraries(test-${name} PRIVATE scanpd-test-support)
  set_target_properties(test-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  scanpd_own_target(test-${name})
  add_test(NAME ${name} COMMAND test-${name})
  set_tests_properties(${name} PROPERTIES LABELS library)
endfunction()

scanpd_add_suite(algorithms
  convolution/max_plus_test.cpp
  convolution/subset_convolution_test.cpp
  diversity/curve_test.cpp
  diversity/heuristics_test.cpp
  diversity/limits_test.cpp
  diversity/maximize_test.cpp
  diversity/recurrences_test.cpp
  diversity/score_test.cpp
  errors_test.cpp
  ilp/program_test.cpp
  scanwidth/reductions_test.cpp
  scanwidth/search_test.cpp
  scanwidth/tree_extension_test.cpp)
scanpd_add_suite(graph-types graph_types_test.cpp)
scanpd_add_suite(io io/costs_test.cpp io/network_file_test.cpp io/newick_test.cpp io/writers_test.cpp)
scanpd_add_suite(threads diversity/threads_test.cpp)

if(TARGET PkgConfig::scanpd_cbc)
  target_sources(test-algorithms PRIVATE ilp/cbc_test.cpp)
  target_link_libraries(test-algorithms PRIVATE PkgConfig::scanpd_cbc)
else()
  message(STATUS "scanpd: Cbc was not found, so its tests are left out")
endif()
