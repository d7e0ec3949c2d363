# milne_fuzzer(NAME FLOOR) builds bin/fuzz_NAME from NAME_fuzzer.cpp where MILNE_FUZZ is on. Every build
# with tests runs the same checks on the seeded inputs of NAME_properties.cpp.
function(milne_fuzzer name floor)
  milne_unit_test(${name}_properties SOURCES ${name}_fuzzer.cpp ${name}_properties.cpp
                  LIBRARIES milne_${floor})
  if(MILNE_FUZZ)
    add_executable(fuzz_${name} ${name}_fuzzer.cpp)
    target_link_libraries(fuzz_${name} PRIVATE milne_${floor})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endif()
endfunction()

if(MILNE_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang" OR NOT MILNE_SANITIZE)
    message(FATAL_ERROR "MILNE_FUZZ needs -DCMAKE_CXX_COMPILER=clang++ and -DMILNE_SANITIZE=ON")
  endif()
  foreach(floor IN ITEMS base model execute import)
    target_compile_options(milne_${floor} PRIVATE -fsanitize=fuzzer-no-link)
    target_compile_definitions(milne_${floor} PRIVATE _GLIBCXX_ASSERTIONS)
  endforeach()
endif()

milne_fuzzer(spec execute)
milne_fuzzer(table import)
