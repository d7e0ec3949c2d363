target_sources(milne_harness PRIVATE suite.cpp)
milne_embed(milne_harness suite_files ${PROJECT_SOURCE_DIR}/cases/suites
            standard.json full.json sources.json kernels.json)
