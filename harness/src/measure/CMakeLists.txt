target_sources(milne_harness PRIVATE errors.cpp probes.cpp)
