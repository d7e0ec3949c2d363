# The exact solution.
add_library(milne_reference OBJECT src/slab.cpp)
target_include_directories(milne_reference PUBLIC include)
target_link_libraries(milne_reference PUBLIC milne_cases)

add_library(milne_library SHARED)
add_library(milne::reference ALIAS milne_library)
target_link_libraries(milne_library PRIVATE milne_reference milne_cases)
target_include_directories(milne_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cases/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(milne_library INTERFACE cxx_std_20)
set_target_properties(milne_library PROPERTIES OUTPUT_NAME milne EXPORT_NAME reference
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

milne_unit_test(reference SOURCES tests/truth_test.cpp LIBRARIES milne_library)
