// The inner loops of the transport schemes, for each instruction set.
#pragma once

#include <cstddef>

#include "simd/instruction_sets.hpp"

namespace milne::transport {

/// One number for each ray of a bundle. Spare rays have zero coefficients.
struct alignas(simd::block * sizeof(double)) PerRay {
  double values[simd::block];
};

/// A ray that enters with v leaves with  transmission * v - slope_term * Q' + curvature_term * Q''.
struct ParabolicBundle {
  PerRay transmission;
  PerRay slope_term;
  PerRay curvature_term;
  PerRay half_weight;
};

/// A ray that enters with v leaves with  v - loss * v - mean * rise.
struct LinearBundle {
  PerRay loss;
  PerRay mean;
  PerRay entry_moment;
  PerRay exit_moment;
};

/// Sums over the entering rays of v times each moment.
struct RayMoments {
  double entry;
  double exit;
};

/// The sum of  weight / (pole - x),  and its derivative in x.
struct PoleSum {
  double value;
  double slope;
};

struct Loops {
  /// Takes `count` bundles of rays across a cell. Returns the sum of half_weight * transmission *
  /// v.
  double (*cross_parabolic)(PerRay* rays, const ParabolicBundle* bundles, std::size_t count,
                            double slope, double curvature);

  RayMoments (*cross_linear)(PerRay* rays, const LinearBundle* bundles, std::size_t count,
                             double rise);

  /// At x = origin + offset, which is never rounded to one number.
  PoleSum (*pole_sum)(const double* poles, const double* weights, std::size_t count, double origin,
                      double offset);

  static const Loops portable, avx2, avx512;
};

}  // namespace milne::transport
