# `milne exact` and `milne verify`: the reference on the command line.
target_sources(milne_harness PRIVATE abscissas.cpp exact_command.cpp tabulation.cpp verify_command.cpp)
