// The dispersion function T of (A1), with theta (A6) and g (A17) on its cut.
//
// It is taken as T = epsilon - a D, which keeps its digits as T tends to epsilon at infinity.
#pragma once

#include "kernels/density.hpp"

namespace milne::reference {

/// The limit T+ of (A2) at a point of the cut.
template <class Real>
struct OnCut {
  Real real;       ///< The principal value (A3).
  Real imaginary;  ///< pi a u psi(u).
  Real psi;        ///< With u in units of the core's edge.

  /// (A6). Where rounding leaves psi just below 0, theta goes on past 1 and does not jump.
  Real theta() const { return atan2(imaginary, real) / pi<Real>() + (is_past_one() ? 2 : 0); }

  /// (A17)
  Real g() const { return 1 / (real * real + imaginary * imaginary); }

 private:
  bool is_past_one() const { return imaginary < 0 && real < 0; }
};

template <class Real>
struct TFunction {
  SharedDensity<Real> density;
  Guarded<Real> a;
  Guarded<Real> epsilon;

  /// At u > 0 in units of the core's edge, with gap = |u - 1|.
  OnCut<Real> on_cut(const Real& u, const Real& gap) const {
    const auto [psi, d] = density->on_cut(u, gap);
    return {Real(epsilon) - Real(a) * d, pi<Real>() * Real(a) * u * psi, psi};
  }

  /// Anywhere but at the ends of the cut. On the cut it is the principal value, as in the paper.
  Complex operator()(const Complex& argument) const {
    if (argument.is_zero() || a == 0) return 1;
    // T is even and real on the axes, so the first quadrant serves for all.
    const Complex z = Complex(abs(argument.re), abs(argument.im)) / density->edge();
    Complex d = density->d(z);
    if (z.re.is_zero() || z.im.is_zero()) d.im = 0;
    return epsilon - a * ((argument.re < 0) == (argument.im < 0) ? d : conj(d));
  }
};

}  // namespace milne::reference
