// Integrals of a power times an exponential, in forms that keep their digits at any rate.
// Real is Wide or long double, and Number is Real or Complex.
#pragma once

#include <vector>

#include "numerics/scalar.hpp"

namespace milne::reference {

inline long double size_of(long double x) { return std::abs(x); }
inline Wide size_of(const Wide& x) { return abs(x); }
inline Wide size_of(const Complex& z) { return abs(z.re) + abs(z.im); }

/// Up to this rate * length, closed forms cancel by more than Real can spare. Wide spares three
/// digits for each coefficient, and long double none.
template <class Real>
double series_limit(int coefficients) {
  return is_wide<Real> ? 0.001 : coefficients - 0.5;
}

/// How many terms x^n/n! it takes to reach the last place. For long double it is a fit from above.
inline int series_terms(long double x) { return x < 0.001 ? 7 : 16 + static_cast<int>(4 * x); }
inline int series_terms(const Wide& x) {
  return x.is_zero() ? 0 : static_cast<int>(Wide::bits / -x.exponent());
}

inline constexpr auto narrow_reciprocals = [] {
  std::array<long double, 64> table{};
  for (std::size_t n = 1; n < table.size(); ++n) table[n] = 1 / static_cast<long double>(n);
  return table;
}();

/// 1/n, without a division. In long double, n is below 64.
template <class Real>
Real one_over(int n) {
  if constexpr (is_wide<Real>) {
    return reciprocal(n);
  } else {
    return narrow_reciprocals[n];
  }
}

/// For x >= 0.
inline Wide exp_of_minus(const Wide& x) { return exp(-x); }
inline long double exp_of_minus(long double x) { return std::exp(-x); }

/// The sum over n of derivatives[n] * integral from 0 to `length` of exp(-rate t) t^n/n! dt: the
/// Laplace transform of a polynomial that is given by its derivatives at t = 0.
/// `decay` is exp(-rate * length).
template <class Real, class Number>
Number transform_polynomial(const std::vector<Real>& derivatives, const Real& length,
                            const Number& rate, const Number& decay) {
  const int count = static_cast<int>(derivatives.size());
  const Number x = rate * length;
  Number sum = 0;
  if (size_of(x) > series_limit<Real>(count)) {
    const Number inverse = 1 / rate;
    Number moment = 1;
    Number end = decay;
    for (int n = 0; n < count; ++n) {
      if (n > 0) end *= length * one_over<Real>(n);
      moment = (moment - end) * inverse;
      sum += derivatives[n] * moment;
    }
    return sum;
  }
  // That recurrence would cancel here, so it is run downwards from a series. The moment of order n
  // is exp(-x) length^(n+1)/(n+1)! times `series`.
  Number series = 1;
  for (int n = count + series_terms(size_of(x)); n-- > 0;) {
    series = 1 + series * (x * one_over<Real>(n + 2));
    if (n < count) sum = (sum + derivatives[n] * series) * (length * one_over<Real>(n + 1));
  }
  return sum * decay;
}

/// An exponential across a layer.
template <class Number>
struct Attenuation {
  Number rate;
  Number across;  ///< exp(-rate * length)
};

/// The integral over the layer of exp(-down.rate t) exp(-up.rate (length - t)).
template <class Number, class Real>
Number overlap(const Attenuation<Number>& down, const Attenuation<Number>& up, const Real& length) {
  const Number difference = down.rate - up.rate;
  const Number x = difference * length;
  if (size_of(x) > series_limit<Real>(1)) return (up.across - down.across) / difference;
  Number series = 1;  // expm1(x)/x
  for (int n = series_terms(size_of(x)); n >= 0; --n)
    series = 1 + series * (x * one_over<Real>(n + 2));
  return down.across * length * series;
}

}  // namespace milne::reference
