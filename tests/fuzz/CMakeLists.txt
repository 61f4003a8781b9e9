# The fuzzers take the library header-only, since libFuzzer must instrument the code that it explores.
foreach(reader network tables)
  add_executable(fuzz-${reader} ${reader}.cpp)
  target_link_libraries(fuzz-${reader} PRIVATE scanpd::scanpd)
  target_compile_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  target_link_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer,address,undefined)
  scanpd_own_target(fuzz-${reader})
  # New inputs go to the first folder, so the seeds stay as they are.
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/corpus-${reader}")
  add_test(NAME fuzz-${reader} COMMAND fuzz-${reader} -seed=1 -runs=20000 -max_len=400 -timeout=10
    corpus-${reader} "${CMAKE_CURRENT_SOURCE_DIR}/seeds/${reader}")
  set_tests_properties(fuzz-${reader} PROPERTIES LABELS fuzz)
endforeach()

if(TARGET scanpd-cli)
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  scanpd_add_unpacking(fuzzed-unpacking scanpd::scanpd)
  target_compile_options(fuzzed-unpacking PUBLIC ${sanitizers})
  add_executable(fuzz-unpacking unpacking.cpp)
  target_link_libraries(fuzz-unpacking PRIVATE fuzzed-unpacking)
  target_link_options(fuzz-unpacking PRIVATE ${sanitizers})
  scanpd_own_target(fuzz-unpacking)
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/corpus-unpacking")
  add_test(NAME fuzz-unpacking COMMAND fuzz-unpacking -seed=1 -runs=20000 -max_len=2000 -timeout=10
    corpus-unpacking "${CMAKE_CURRENT_SOURCE_DIR}/seeds/unpacking")
  set_tests_properties(fuzz-unpacking PROPERTIES LABELS fuzz)
endif()
