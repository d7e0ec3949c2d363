find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

# Each folder of src/ adds its files to this library.
add_library(milne_harness STATIC)
target_include_directories(milne_harness PUBLIC src)
target_link_libraries(milne_harness PUBLIC milne_cases milne_reference fmt::fmt nlohmann_json::nlohmann_json
                                    PRIVATE benchmark::benchmark CLI11::CLI11)
# Little here is hot, and it builds in much less time so.
target_compile_options(milne_harness PRIVATE $<$<CONFIG:Release>:-O1>)

add_subdirectory(src/cli)
add_subdirectory(src/exact)
add_subdirectory(src/measure)
add_subdirectory(src/gate)
add_subdirectory(src/present)
add_subdirectory(src/report)
add_subdirectory(src/scaffold)
add_subdirectory(src/score)
add_subdirectory(src/suite)
add_subdirectory(src/support)
add_subdirectory(src/sweep)
add_subdirectory(src/table)
add_subdirectory(src/worker)

add_executable(milne_program src/main.cpp)
set_target_properties(milne_program PROPERTIES OUTPUT_NAME milne)
target_link_libraries(milne_program PRIVATE milne_harness)

add_subdirectory(fuzz)
if(MILNE_TESTS)
  add_subdirectory(tests)
endif()
