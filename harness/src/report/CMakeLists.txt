target_sources(milne_harness PRIVATE convergence.cpp machine.cpp report.cpp report_reader.cpp
                                     report_writer.cpp)

# The commit is looked up at each build, not only when CMake runs.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" flags)
if(MILNE_SANITIZE)
  string(APPEND flags " -fsanitize=address,undefined")
endif()
set(build_facts ${PROJECT_BINARY_DIR}/generated/build_facts.cpp)
add_custom_target(milne_build_facts BYPRODUCTS ${build_facts} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_facts}
          -DVERSION=${PROJECT_VERSION} "-DFLAGS=${flags}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -P ${PROJECT_SOURCE_DIR}/cmake/BuildFacts.cmake)
add_dependencies(milne_harness milne_build_facts)
target_sources(milne_harness PRIVATE ${build_facts})
