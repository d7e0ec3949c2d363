# What is made from a report: tables, figures and the page.
target_sources(milne_harness PRIVATE escape.cpp gather.cpp publish.cpp results.cpp selection.cpp
                                     sheet.cpp)
