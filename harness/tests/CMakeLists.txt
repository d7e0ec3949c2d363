file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.cpp)
milne_unit_test(harness SOURCES ${unit_tests} LIBRARIES milne_commands)

add_library(unruly MODULE solvers/unruly.cpp)
target_link_libraries(unruly PRIVATE milne_plugin)
set_target_properties(unruly PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# The system's interpreter comes first: it is the one that sees the distribution's packages.
find_program(MILNE_PYTHON NAMES python3 HINTS /usr/bin REQUIRED)

file(GLOB command_tests CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS command_tests)
  get_filename_component(name ${file} NAME_WE)
  string(REGEX REPLACE "^test_" "command." name ${name})
  add_test(NAME ${name} COMMAND ${MILNE_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES LABELS command TIMEOUT 900 
                       ENVIRONMENT "MILNE=$<TARGET_FILE:milne_program>")
endforeach()
