// The toolkit's loops over exponentials and their integrals, for each instruction set.
#pragma once

#include <cstddef>

#include "simd/instruction_sets.hpp"

namespace milne::toolkit {

/// The most Legendre polynomials for which `decay_moments` neither overflows nor underflows.
inline constexpr std::size_t most_modes = 48;

/// exp(-46) is 1e-20.
inline constexpr double negligible_exponent = 46;

/// Rows of doubles, `stride` apart.
struct Rows {
  double* data;
  std::size_t stride;

  double* operator[](std::size_t row) const { return data + row * stride; }
  Rows from_column(std::size_t column) const { return {data + column, stride}; }
};

/// Rates, ascending and padded.
struct Rates {
  const double* data;
  std::size_t count;
};

struct ExponentialLoops {
  void (*expint)(int order, const double* x, double* values, std::size_t count);

  /// The sum of weights[k] exp(-rates[k] distance).
  double (*decayed_sum)(Rates rates, double distance, const double* weights);

  /// With z = rates[k] width: table[n][k] is the integral of exp(-z s) P_n(1 - 2s) over [0, 1] for
  /// n < modes, and table[modes][k] is exp(-z).
  void (*decay_moments)(Rates rates, double width, std::size_t modes, Rows table);

  /// sums[n] = the sum of weights[k] table[n][k] over k < count, which is padded, for n < modes.
  /// Then multiplies weights[k] by table[modes][k].
  void (*cross)(double* weights, std::size_t count, Rows table, std::size_t modes, double* sums);

  static const ExponentialLoops portable, avx2, avx512;
};

}  // namespace milne::toolkit
