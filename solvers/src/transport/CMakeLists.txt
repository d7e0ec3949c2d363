# What the schemes of transfer theory are made of: ordinates, ali and fast.
set(parts angles.cpp continuous_part.cpp depth_grid.cpp diffusion.cpp linear_elements.cpp
          mode_expansion.cpp mode_response.cpp modes.cpp ng.cpp progress.cpp rays.cpp
          short_characteristics.cpp)
target_sources(milne_schemes PRIVATE ${parts})
# Lets the sums that are marked "omp simd" be reordered. It needs no library and starts no thread.
# Sanitizers keep those loops scalar, of which Clang would warn.
set(simd -fopenmp-simd $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
set_source_files_properties(${parts} ali.cpp fast.cpp TARGET_DIRECTORY milne_schemes
                            PROPERTIES COMPILE_OPTIONS "${simd}")

milne_unit_test(transport SOURCES ../../tests/transport_test.cpp LIBRARIES milne_scheme_testing)
milne_benchmark(transport SOURCES ../../benchmarks/transport.cpp LIBRARIES milne_scheme_testing)
