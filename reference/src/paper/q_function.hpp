// The solution (35) for the free term 1:  Q = [1 + F-(0)] [1 + F+(0) - F+(tau)].
#pragma once

#include "paper/f_function.hpp"

namespace milne::reference {

/// zeta and F for one sign.
template <class Real>
struct Parity {
  Parity(const Spectrum<Real>& modes, const FredholmOperator<Real>& fredholm, const Real& b,
         Sign sign)
      : equation(modes, fredholm, b, sign),
        solution(equation.solve(std::vector<Real>(modes.size(), 1))),
        f_over_a(modes, solution, b, sign) {}

  ZetaEquation<Real> equation;
  Zeta<Real> solution;
  FFunction<Real> f_over_a;
};

/// The whole construction, from T to Q. Its members refer to one another, so it stays in place.
template <class Real>
struct QFunction {
  using Long = Guarded<Real>;

  QFunction(const TFunction<Real>& t, const Real& thickness, const Resolution& resolution)
      : b(thickness),
        modes(t, resolution),
        fredholm(modes, b, resolution),
        even(modes, fredholm, b, plus),
        odd(modes, fredholm, b, minus),
        scattered_at_face(odd.f_over_a(0)),
        at_face(1 + modes.a * scattered_at_face) {}
  QFunction(const QFunction&) = delete;
  QFunction& operator=(const QFunction&) = delete;

  const Parity<Real>& parity(Sign sign) const { return sign == plus ? even : odd; }

  /// Lambda Q = (Q - 1)/a: (35) with its 1 taken out, which a thin slab would round the rest into.
  Long scattered(const Real& depth) const {
    return scattered_at_face + at_face * even.f_over_a.sum_of_brackets(depth);
  }

  Real b;
  Spectrum<Real> modes;
  FredholmOperator<Real> fredholm;
  Parity<Real> even;
  Parity<Real> odd;
  Long scattered_at_face;
  Long at_face;  ///< (36)
};

}  // namespace milne::reference
