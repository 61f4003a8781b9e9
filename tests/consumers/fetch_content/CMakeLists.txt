cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(scanpd GIT_REPOSITORY ${SCANPD_GIT_URL} GIT_TAG main)
FetchContent_MakeAvailable(scanpd)

add_executable(consumer ../level.cpp)
target_link_libraries(consumer PRIVATE scanpd::scanpd)

add_executable(reader EXCLUDE_FROM_ALL ../reader.cpp)
target_link_libraries(reader PRIVATE scanpd::compiled)
