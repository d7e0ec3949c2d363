// The functions u+- of (20), and Chandrasekhar's X = (u- + u+)/2 and Y = (u- - u+)/2.
//
// (20) is a product of factors with poles and cuts, though u+- have none. So X and Y are taken as
// finite Laplace transforms of the resolvent function Phi = -(F+' + F-')/2, term by term from (B7):
//
//     X(z) = 1 + integral of Phi(t) exp(-t/z) dt,
//     Y(z) = exp(-b/z) + integral of Phi(b - t) exp(-t/z) dt.
//
// That holds in the whole plane, and (20) then gives zeta+- in its left half.
#pragma once

#include "numerics/moments.hpp"
#include "paper/q_function.hpp"

namespace milne::reference {

struct XAndY {
  Complex x;
  Complex y;

  Complex u(Sign sign) const { return sign == plus ? x - y : x + y; }
};

/// At z = 1/s.
inline XAndY x_and_y(const QFunction<Wide>& q, const Complex& s) {
  const Spectrum<Wide>& modes = q.modes;
  const Attenuation<Complex> beam{s, exp(-s * q.b)};
  XAndY result{1.0, beam.across};
  for (std::size_t j = 0; j < modes.size(); ++j) {
    const Wide rate = 1 / modes.u[j];
    const Attenuation<Complex> mode{rate, exp(-rate * q.b)};
    const Wide& even = q.even.solution.zeta.at_modes[j];
    const Wide& odd = q.odd.solution.zeta.at_modes[j];
    // Phi(t) has the term  near exp(-t/u) - far exp(-(b - t)/u).
    const Wide factor = modes.a * modes.weight[j] * rate / (2 * modes.h[j]);
    const Wide near = factor * (2 + even + odd);
    const Wide far = factor * (even - odd);
    const Complex along = overlap<Complex>({s + rate, beam.across * mode.across}, {0.0, 1.0}, q.b);
    const Complex against = overlap(beam, mode, q.b);
    result.x += near * along - far * against;
    result.y += near * against - far * along;
  }
  if (s.is_zero()) result.y = result.x;
  return result;
}

/// zeta at z = 1/s. On the imaginary axis it is the limit from the right.
inline Complex zeta(const QFunction<Wide>& q, Sign sign, const Complex& s, bool left_half) {
  if (!left_half) return 1 + cauchy_sum(q.modes.u, q.parity(sign).solution.zeta.f_du, s);
  return x_and_y(q, -s).u(sign) / q.modes.h_function.at_inverse(-s);
}

}  // namespace milne::reference
