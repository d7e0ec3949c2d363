// The measure of an error, for the reference's own accuracy and for everything that is judged.
// This header is not installed.
#pragma once

#include <algorithm>
#include <cmath>

namespace milne::reference {

/// Where Q has faded below this share of the largest |S0|, its error counts as absolute.
inline constexpr double floor_share = 1e-6;

/// The least size that an error is relative to. It is `floor_share` of the largest |S0|, or the
/// largest |exact value| where S0 changes sign, since Q then passes through 0.
template <class Real>
Real error_floor(const Real& least_s0, const Real& most_s0, const Real& largest_exact) {
  Real floor = floor_share * std::max(-least_s0, most_s0);
  if (least_s0 < 0 && most_s0 > 0) floor = std::max(floor, largest_exact);
  return floor > 0 ? floor : Real(1);  // Where S0 is 0 so is Q, and the error is absolute.
}

/// |value - exact| / max(|exact|, floor). A value that is NaN gives NaN.
template <class Real>
Real relative_error(const Real& value, const Real& exact, const Real& floor) {
  using std::abs;
  return abs(value - exact) / std::max(abs(exact), floor);
}

}  // namespace milne::reference
