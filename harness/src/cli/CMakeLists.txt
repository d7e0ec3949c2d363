target_sources(milne_harness PRIVATE arguments.cpp command_line.cpp help.cpp problem_flags.cpp)
