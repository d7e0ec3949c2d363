// Integrals of a power times an exponential, in forms that keep their digits at any rate.
#pragma once

#include <vector>

#include "numerics/scalar.hpp"

namespace milne::reference {

inline Wide size_of(const Wide& x) { return abs(x); }
inline Wide size_of(const Complex& z) { return abs(z.re) + abs(z.im); }

/// The sum over n of derivatives[n] * integral from 0 to `length` of exp(-rate t) t^n/n! dt: the
/// Laplace transform of a polynomial that is given by its derivatives at t = 0.
/// `decay` is exp(-rate * length).
template <class Number>
Number transform_polynomial(const std::vector<Wide>& derivatives, const Wide& length,
                            const Number& rate, const Number& decay) {
  const int count = static_cast<int>(derivatives.size());
  const Number x = rate * length;
  Number sum = 0;
  if (size_of(x) > 0.001) {
    const Number inverse = 1 / rate;
    Number moment = 1;
    Number end = decay;
    for (int n = 0; n < count; ++n) {
      if (n > 0) end *= length * reciprocal(n);
      moment = (moment - end) * inverse;
      sum += derivatives[n] * moment;
    }
    return sum;
  }
  // That recurrence would cancel here, so it is run downwards from a series. The moment of order n
  // is exp(-x) length^(n+1)/(n+1)! times `series`.
  const auto terms = size_of(x).is_zero() ? 0 : Wide::bits / -size_of(x).exponent();
  Number series = 1;
  for (int n = count + static_cast<int>(terms); n-- > 0;) {
    series = 1 + series * x * reciprocal(n + 2);
    if (n < count) sum = (sum + derivatives[n] * series) * (length * reciprocal(n + 1));
  }
  return sum * decay;
}

/// An exponential across a layer.
template <class Number>
struct Decay {
  Number rate;
  Number across;  ///< exp(-rate * length)
};

/// The integral over the layer of exp(-down.rate t) exp(-up.rate (length - t)).
template <class Number>
Number overlap(const Decay<Number>& down, const Decay<Number>& up, const Wide& length) {
  const Number difference = down.rate - up.rate;
  if (size_of(difference) * length > 0.001) return (up.across - down.across) / difference;
  return up.across * transform_polynomial({1.0}, length, difference, exp(-difference * length));
}

}  // namespace milne::reference
