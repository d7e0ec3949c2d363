// Eigen's dense algebra, for each instruction set.
#pragma once

#include <cstddef>

#include "simd/instruction_sets.hpp"

namespace milne::toolkit {

/// A matrix has `size` rows and columns, at least one. Its rows are contiguous, and `stride` apart.
struct DenseLoops {
  double (*dot)(const double* left, const double* right, std::size_t count);

  /// The largest magnitude among one or more values.
  double (*largest)(const double* values, std::size_t count);

  /// Replaces A by L and U, where row i of A is row places[i] of L U.
  void (*factor)(double* matrix, std::size_t size, std::size_t stride, std::size_t* places);

  /// Replaces x by the inverse of L U times x.
  void (*substitute)(const double* factors, std::size_t size, std::size_t stride, double* x);

  static const DenseLoops portable, avx2, avx512;
};

}  // namespace milne::toolkit
