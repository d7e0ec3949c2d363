# The Python package. It is laid out in <build>/python as it is in a wheel, so that a checkout can
# use it through PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/milne)
file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/milne milne/*.py milne/py.typed)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/milne/${module} ${package}/${module} SYMBOLIC)
endforeach()

# The C interface of the reference, and the little more that the package needs.
add_library(milne_python MODULE native/facts.cpp)
target_link_libraries(milne_python PRIVATE milne_reference milne_cases)
set_target_properties(milne_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} SUFFIX .so)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(milne_python PRIVATE
                      "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map")
endif()

if(MILNE_PROGRAM)
  target_sources(milne_python PRIVATE native/posed.cpp)
  target_link_libraries(milne_python PRIVATE milne_solvers)
  add_dependencies(milne_python milne_program)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin/milne ${package}/milne-command SYMBOLIC)
  set(why_no_command "")
else()
  file(REMOVE ${package}/milne-command)
  if(NOT why_no_command)
    set(why_no_command "it was built with MILNE_PROGRAM off")
  endif()
endif()
target_compile_definitions(milne_python PRIVATE MILNE_VERSION="${PROJECT_VERSION}"
                                                MILNE_WHY_NO_COMMAND="${why_no_command}")

if(SKBUILD)
  install(TARGETS milne_python DESTINATION milne COMPONENT python)
  install(PROGRAMS scripts/milne DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  if(MILNE_PROGRAM)
    install(PROGRAMS $<TARGET_FILE:milne_program> DESTINATION milne RENAME milne-command
            COMPONENT python)
  endif()
endif()

milne_benchmark(python SOURCES benchmarks/million_depths.cpp LIBRARIES milne_library)

# A library built with sanitizers loads only into programs built with them.
if(MILNE_TESTS AND MILNE_PROGRAM AND NOT MILNE_SANITIZE)
  add_test(NAME python.package COMMAND ${MILNE_PYTHON} -B -m pytest -q -rs -p no:cacheprovider
                                       ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  set_tests_properties(python.package PROPERTIES LABELS python TIMEOUT 900 ENVIRONMENT
                       "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};MILNE=$<TARGET_FILE:milne_program>")
endif()
