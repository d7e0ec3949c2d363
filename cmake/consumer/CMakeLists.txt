# A project that uses Milne. .ci/installed builds it outside the checkout, by each route, with the
# C template as solver.c.
cmake_minimum_required(VERSION 3.22)
project(consumer C CXX)

if(MILNE_URL)
  include(FetchContent)
  FetchContent_Declare(milne GIT_REPOSITORY ${MILNE_URL} GIT_TAG ${MILNE_COMMIT})
  FetchContent_MakeAvailable(milne)
else()
  find_package(milne 0.1 REQUIRED)
endif()

add_executable(surface surface.cpp)
target_link_libraries(surface PRIVATE milne::reference)

add_library(solver MODULE solver.c)
target_link_libraries(solver PRIVATE milne::plugin m)

if(TARGET milne::toolkit)
  add_executable(integral integral.cpp)
  target_link_libraries(integral PRIVATE milne::toolkit)
endif()
