cmake_minimum_required(VERSION 3.22)
project(milne VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Benchmark and validation suite for integral-equation solvers")

option(MILNE_PROGRAM "Build the milne command and its solvers" ${PROJECT_IS_TOP_LEVEL})
option(MILNE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MILNE_BENCHMARKS "Build the benchmark programs" OFF)
option(MILNE_WERROR "Treat warnings as errors" OFF)
option(MILNE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(MILNE_FUZZ "Build the libFuzzer programs; needs Clang and MILNE_SANITIZE" OFF)

include(GNUInstallDirs)
include(cmake/Compile.cmake)
include(cmake/Embed.cmake)
include(cmake/Testing.cmake)

add_subdirectory(cases)
add_subdirectory(reference)
add_subdirectory(solvers)
if(MILNE_PROGRAM)
  add_subdirectory(harness)
endif()
