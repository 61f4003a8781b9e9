foreach(example quick_start own_graph budget_curve sample_mean independent_sets)
  add_executable(example-${example} ${example}.cpp)
  target_link_libraries(example-${example} PRIVATE scanpd::compiled)
  scanpd_own_target(example-${example} QUICK_TO_BUILD)
  set_target_properties(example-${example} PROPERTIES
    OUTPUT_NAME ${example}
    RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")
endforeach()
