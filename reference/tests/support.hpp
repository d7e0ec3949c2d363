#pragma once

#include <cmath>
#include <complex>
#include <functional>
#include <numbers>
#include <string>

#include "milne/exact.hpp"
#include "milne/slab.hpp"

namespace milne::testing {

inline Problem posed(const std::string& epsilon, const std::string& thickness,
                     const std::string& source = "polynomial:1", const std::string& kernel = "e1") {
  return {Albedo::from_epsilon(Decimal::parse(epsilon)), Decimal::parse(thickness),
          Kernel::parse(kernel), Source::parse(source)};
}

/// Relative, and NaN for a NaN, so that no check passes on one.
inline double distance(std::complex<double> value, std::complex<double> expected) {
  return std::abs(value - expected) / std::abs(expected);
}

inline double value_of(const Slab& slab, const std::string& function, double at) {
  slab.values(function, {&at, 1}, {&at, 1});
  return at;
}

inline double average_of(const Slab& slab, const std::string& function, double from, double to) {
  double value = 0;
  slab.averages(function, {&from, 1}, {&to, 1}, {&value, 1});
  return value;
}

/// Over (0, 1) by the tanh-sinh rule, which is good to about 1e-12 on these tests' integrands.
inline std::complex<double> integral(const std::function<std::complex<double>(double)>& f) {
  using std::numbers::pi;
  std::complex<double> sum = 0;
  for (int i = -36; i <= 36; ++i) {
    const double t = i / 12.0;
    const double u = 1 / (1 + std::exp(-pi * std::sinh(t)));
    sum += pi * std::cosh(t) * u * (1 - u) / 12 * f(u);
  }
  return sum;
}

/// The message with which a call is refused, or "" if it is not.
template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace milne::testing
