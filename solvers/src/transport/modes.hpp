// The modes exp(-k tau) of the equation once its kernel is a finite sum of exponentials.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "angles.hpp"

namespace milne::transport {

/// A root k of the dispersion relation  a * sum of w / (1 - k^2 mu^2) = 1.
struct Mode {
  /// k^2 is origin + offset. The origin is 0 or the nearest 1 / mu^2, from which a root may differ
  /// by far less than the rounding of either.
  double origin;
  double offset;

  /// In an infinite medium Q = S0 + sum of strength * Y over the modes, where k^2 Y - Y'' = S0.
  double strength;

  double rate_squared() const { return origin + offset; }

  /// 1 / (1 - k^2 mu^2): the mode's mean intensity along +mu and -mu, for a unit Q. The pole is
  /// the angle's rate_squared().
  double intensity(double pole) const { return pole / ((pole - origin) - offset); }
};

/// Below this albedo Q is S0 to far within rounding, and the offsets could underflow.
constexpr double negligible_albedo = 1e-40;

/// One mode for each angle, by ascending k, in O(n^2). For epsilon = 0 the first has k = 0.
/// The albedo is not negligible.
std::vector<Mode> find_modes(std::span<const Angle> angles, double albedo, double epsilon);

}  // namespace milne::transport
