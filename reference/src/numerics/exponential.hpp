// The exponential and its series, for Wide and long double.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "numerics/scalar.hpp"

namespace milne::reference {

/// No series of an exponential is summed to more terms than this.
inline constexpr int most_terms_of_exp = 48;

/// How many terms z^n/n! it takes to reach the last place of Real, for z >= 0.
template <class Real>
int terms_of_exp(double z) {
  constexpr int bias = std::numeric_limits<double>::max_exponent - 1;
  constexpr int fraction_bits = bits_of<double> - 1;
  constexpr int least = -Wide::bits;
  constexpr int most = 8;
  // For each power of 2 from `least` to `most`, the count that serves up to the next.
  static const std::array<int, most - least + 1> counts = [] {
    std::array<int, most - least + 1> table{};
    for (int power = least; power <= most; ++power) {
      int& n = table[power - least];
      for (double term = 1; term > std::ldexp(1.0, -bits_of<Real>) && n < most_terms_of_exp;) {
        term *= std::ldexp(2.0, power) / ++n;
      }
    }
    return table;
  }();
  const int power = static_cast<int>(std::bit_cast<std::uint64_t>(z) >> fraction_bits) - bias;
  return counts[std::clamp(power, least, most) - least];
}

inline constexpr auto narrow_reciprocals = [] {
  std::array<long double, std::size_t{2} * most_terms_of_exp> table{};
  for (std::size_t n = 1; n < table.size(); ++n) table[n] = 1 / static_cast<long double>(n);
  return table;
}();

/// 1/n for such a series, without a division.
template <class Real>
Real one_over(int n) {
  if constexpr (is_wide<Real>) {
    return reciprocal(n);
  } else {
    return narrow_reciprocals[n];
  }
}

inline Wide exp_of_minus(const Wide& x) { return exp(-x); }

/// For x >= 0, to a unit or two of the last place. It is a product of two entries of tables and a
/// short series, and takes a quarter of the time of std::exp.
inline long double exp_of_minus(long double x) {
  constexpr int steps = 256;  // In a unit of x, and the units that are tabulated.
  struct Tables {
    std::array<long double, steps> of_units;
    std::array<long double, steps> of_steps;
  };
  static const Tables tables = [] {
    Tables made{};
    for (int n = 0; n < steps; ++n) {
      made.of_units[n] = std::exp(static_cast<long double>(-n));
      made.of_steps[n] = std::exp(static_cast<long double>(-n) / steps);
    }
    return made;
  }();
  if (!(x < steps - 1)) return std::exp(-x);
  const auto n = static_cast<int>(static_cast<double>(x) * steps);
  const long double r = static_cast<double>(n) / steps - x;
  const long double square = r * r;
  const auto small = static_cast<double>(r);  // Doubles serve from the third power on.
  const double rest = small * (1 / 6.0 + small * (1 / 24.0 + small * (1 / 120.0 + small / 720)));
  const long double leading = tables.of_units[n / steps] * tables.of_steps[n % steps];
  return leading + leading * (r + square * (0.5L + rest));
}

}  // namespace milne::reference
