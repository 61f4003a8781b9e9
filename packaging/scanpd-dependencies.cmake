# Sets scanpd_dependencies to the targets that the headers need. The source tree and the installed
# package share this; `finder` is find_package or find_dependency.
macro(scanpd_find_dependencies finder)
  if(TARGET Boost::graph AND TARGET boost_graph)
    # Boost built with CMake in the same project: each library has its own include folder.
    set(scanpd_dependencies Boost::graph)
  elseif(TARGET Boost::boost AND NOT TARGET Boost::headers)
    set(scanpd_dependencies Boost::boost)
  else()
    if(NOT TARGET Boost::headers)
      cmake_language(CALL ${finder} Boost 1.74 CONFIG ${ARGN})
    endif()
    set(scanpd_dependencies Boost::headers)
  endif()
  if(NOT TARGET Threads::Threads)
    cmake_language(CALL ${finder} Threads ${ARGN})
  endif()
  list(APPEND scanpd_dependencies Threads::Threads)
endmacro()
