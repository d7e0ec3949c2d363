// The toolkit's inner loops, compiled once for each instruction set.
#pragma once

#include <cstddef>
#include <span>

namespace milne::toolkit::simd {

/// The doubles in the widest vector. An array called padded has a multiple of this length.
inline constexpr std::size_t block = 8;

constexpr std::size_t padded(std::size_t count) { return (count + block - 1) / block * block; }

/// The most Legendre polynomials for which `decay_moments` neither overflows nor underflows.
inline constexpr std::size_t most_modes = 48;

/// exp(-46) is 1e-20.
inline constexpr double negligible_exponent = 46;

/// Rows of doubles, `stride` apart.
struct Rows {
  double* data;
  std::size_t stride;

  double* operator[](std::size_t row) const { return data + row * stride; }
  Rows from(std::size_t row, std::size_t column) const { return {(*this)[row] + column, stride}; }
};

/// Rates, ascending and padded.
struct Rates {
  const double* data;
  std::size_t count;
};

struct Routines {
  const char* name;

  void (*expint)(int order, const double* x, double* values, std::size_t count);

  double (*dot)(const double* left, const double* right, std::size_t count);

  /// The largest magnitude in a padded array.
  double (*largest)(const double* values, std::size_t count);

  /// Factors in place a matrix whose rows and columns are padded with zeros. Step k swaps the rows
  /// k and pivots[k].
  void (*factor)(Rows matrix, std::size_t size, std::size_t* pivots);

  /// The sum of weights[k] exp(-rates[k] distance).
  double (*decayed_sum)(Rates rates, double distance, const double* weights);

  /// With z = rates[k] width: table[n][k] is the integral of exp(-z s) P_n(1 - 2s) over [0, 1] for
  /// n < modes, and table[modes][k] is exp(-z).
  void (*decay_moments)(Rates rates, double width, std::size_t modes, Rows table);

  /// sums[n] = the sum of weights[k] table[n][k] over k < count, which is padded, for n < modes.
  /// Then multiplies weights[k] by table[modes][k].
  void (*cross)(double* weights, std::size_t count, Rows table, std::size_t modes, double* sums);
};

/// Those that this processor can run, the fastest first.
std::span<const Routines* const> available();

inline const Routines& fastest() { return *available().front(); }

}  // namespace milne::toolkit::simd
