# What is made from a report: tables, figures and the page.
target_sources(milne_harness PRIVATE publish.cpp results.cpp)
