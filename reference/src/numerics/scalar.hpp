// What lets the mathematics be written once, for Real = double and Real = Wide.
#pragma once

#include <cmath>
#include <limits>
#include <numbers>
#include <type_traits>

#include "wide/complex.hpp"
#include "wide/wide.hpp"

namespace milne::reference {

using std::abs;
using std::atan2;
using std::exp;
using std::expm1;
using std::log;
using std::log1p;
using std::sqrt;

template <class Real>
inline constexpr bool is_wide = std::is_same_v<Real, Wide>;

/// For the few numbers whose rounding would pass straight into Q: those of the root k.
template <class Real>
using Guarded = std::conditional_t<is_wide<Real>, Wide, long double>;

template <class Real>
inline constexpr int bits_of = is_wide<Real> ? Wide::bits : std::numeric_limits<Real>::digits;

template <class Real>
Real pi() {
  if constexpr (is_wide<Real>) {
    return wide_pi();
  } else {
    return std::numbers::pi_v<Real>;
  }
}

/// How finely a problem is resolved.
struct Resolution {
  int digits;           ///< Quadratures and iterations aim at an error of 10^-digits.
  double shortest = 1;  ///< The shortest length of the problem, where it is below 1.
  double tail = 1;      ///< The depth to which decaying tails keep their relative accuracy.

  double e_folds() const { return digits * std::numbers::ln10; }
  double tolerance() const { return std::exp(-e_folds()); }
};

}  // namespace milne::reference
