// Integrals of a power times an exponential, in forms that keep their digits at any rate.
// Real is Wide or long double, and Number is Real or Complex.
#pragma once

#include <vector>

#include "numerics/exponential.hpp"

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
  for (int n = count + terms_of_exp<Real>(double(size_of(x))); n-- > 0;) {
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

/// The integral over the layer of exp(-down.rate t) exp(-up.rate (length - t)), times any factor
/// that both `across` share.
template <class Number, class Real>
Number overlap(const Attenuation<Number>& down, const Attenuation<Number>& up, const Real& length) {
  const Number difference = down.rate - up.rate;
  const Number x = difference * length;
  if (size_of(x) > series_limit<Real>(1)) return (up.across - down.across) / difference;
  Number series = 1;  // expm1(x)/x
  for (int n = terms_of_exp<Real>(double(size_of(x))) - 1; n >= 0; --n)
    series = 1 + series * (x * one_over<Real>(n + 2));
  return down.across * length * series;
}

}  // namespace milne::reference
