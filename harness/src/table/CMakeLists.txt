# Tables of numbers, as people save them.
target_sources(milne_harness PRIVATE ambiguity.cpp header.cpp layout.cpp lines.cpp names.cpp
                                     numeral.cpp table.cpp)

# These two see every byte of a file.
set_source_files_properties(lines.cpp numeral.cpp TARGET_DIRECTORY milne_harness
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
