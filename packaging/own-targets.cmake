# What the program, examples, tests and benchmarks share. None of it reaches a consumer.

# QUICK_TO_BUILD is for targets that take far longer to optimize than to run.
function(scanpd_own_target target)
  if("QUICK_TO_BUILD" IN_LIST ARGN AND NOT MSVC)
    target_compile_options(${target} PRIVATE -O0)
  endif()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF CXX_SCAN_FOR_MODULES OFF)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8 $<$<BOOL:${SCANPD_WARNINGS_AS_ERRORS}>:/WX>)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion
      -Wshadow -Wold-style-cast $<$<BOOL:${SCANPD_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
endfunction()

if(SCANPD_WITH_CBC STREQUAL "AUTO")
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(scanpd_cbc IMPORTED_TARGET cbc)
  endif()
elseif(SCANPD_WITH_CBC)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(scanpd_cbc REQUIRED IMPORTED_TARGET cbc)
endif()
