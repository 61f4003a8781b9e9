cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

# This parent has Boost targets of its own, and the test lets nobody look for others.
add_library(Boost::headers INTERFACE IMPORTED)
target_include_directories(Boost::headers INTERFACE ${BOOST_HEADERS})

add_subdirectory(${SCANPD_SOURCE} scanpd)

add_executable(consumer ../level.cpp)
target_link_libraries(consumer PRIVATE scanpd::scanpd)

add_executable(reader EXCLUDE_FROM_ALL ../reader.cpp)
target_link_libraries(reader PRIVATE scanpd::compiled)
