cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

add_subdirectory(part)

find_package(scanpd 1.0 CONFIG REQUIRED)

add_executable(consumer ../level.cpp)
target_link_libraries(consumer PRIVATE scanpd::scanpd)

add_executable(reader EXCLUDE_FROM_ALL ../reader.cpp)
target_link_libraries(reader PRIVATE scanpd::compiled)
