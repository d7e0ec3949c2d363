# Tables of numbers, as people save them.
target_sources(milne_harness PRIVATE ambiguity.cpp header.cpp layout.cpp lines.cpp names.cpp
                                     numeral.cpp table.cpp)
