# The process in which a solver runs, and what it shares with the sweep that starts it.
target_sources(milne_harness PRIVATE keeper.cpp library_contestant.cpp messages.cpp
  process_contestant.cpp process_protocol.cpp process_tree.cpp spawn.cpp timing.cpp worker.cpp)
target_link_libraries(milne_harness PUBLIC milne_plugin PRIVATE milne_solvers ${CMAKE_DL_LIBS})
