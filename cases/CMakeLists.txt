add_library(milne_cases OBJECT src/decimal.cpp src/kernel.cpp src/problem.cpp src/source.cpp
                               src/specification.cpp)
target_include_directories(milne_cases PUBLIC include internal)

milne_unit_test(cases SOURCES tests/decimal_test.cpp tests/problem_test.cpp LIBRARIES milne_cases)
