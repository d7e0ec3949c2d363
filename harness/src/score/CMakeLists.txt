# `milne score`: a table held against the exact solution.
target_sources(milne_harness PRIVATE columns.cpp mixups.cpp notes.cpp points.cpp precision.cpp
                                     quantity.cpp rounding.cpp score.cpp score_command.cpp verdict.cpp)

milne_benchmark(score SOURCES ${PROJECT_SOURCE_DIR}/harness/benchmarks/score_benchmark.cpp
                LIBRARIES milne_harness)
