# milne_fuzzer(NAME) builds bin/fuzz_NAME from NAME_fuzzer.cpp where MILNE_FUZZ is on. Every build
# with tests runs the same checks on the seeded inputs of NAME_properties.cpp.
function(milne_fuzzer name)
  milne_unit_test(${name}_properties SOURCES ${name}_fuzzer.cpp ${name}_properties.cpp
                  LIBRARIES milne_harness)
  if(MILNE_FUZZ)
    add_executable(fuzz_${name} ${name}_fuzzer.cpp)
    target_link_libraries(fuzz_${name} PRIVATE milne_harness)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endif()
endfunction()

if(MILNE_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang" OR NOT MILNE_SANITIZE)
    message(FATAL_ERROR "MILNE_FUZZ needs -DCMAKE_CXX_COMPILER=clang++ and -DMILNE_SANITIZE=ON")
  endif()
  target_compile_options(milne_harness PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_definitions(milne_harness PRIVATE _GLIBCXX_ASSERTIONS)
endif()

milne_fuzzer(spec)
milne_fuzzer(table)
