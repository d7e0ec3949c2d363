# milne check: a report against its baseline and its expectations.
target_sources(milne_harness PRIVATE baseline.cpp check_command.cpp comparison.cpp expectations.cpp
                                     junit.cpp rules.cpp verdict.cpp)
