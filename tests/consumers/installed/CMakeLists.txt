cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

find_package(scanpd 1.0 CONFIG REQUIRED)

add_executable(consumer ../level.cpp)
target_link_libraries(consumer PRIVATE scanpd::scanpd)
