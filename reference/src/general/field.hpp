// The solution for any free term, from the paper's auxiliary functions.
//
// In an unbounded medium, 1/T gives the resolvent as a sum over the modes. Each mode u carries a
// downward and an upward stream, which S0 feeds and which decay like exp(-distance/u):
//
//     Q = S0 + a * sum over the modes of weight * (down + up),
//     u down' = S0 - down,    -u up' = S0 - up.
//
// A face sends back part of what reaches it: down(0) = -xi_top(u) / (u H(u)), and likewise up(b).
// The sum and the difference of xi_top and xi_bottom stand where the paper has eta+-. They solve
// the equation (A13) of zeta- and zeta+, with the free term
//
//     z * sum over the modes of a weight [L S0(1/u) +- its mirror image] / (H(u) (u + z)).
//
// Near a = 1 the streams are 1/k times larger than their sum, which is why they are found in Wide.
#pragma once

#include "general/free_term.hpp"
#include "paper/q_function.hpp"

namespace milne::reference {

template <class Real>
struct Streams {
  Real down;
  Real up;
};

template <class Real>
struct StreamTable {
  std::vector<Real> rates;
  std::vector<Real> weights;
  std::vector<std::vector<Streams<Real>>> at_bounds;  ///< [bound][mode]
};

class Field {
 public:
  /// Keeps references to both.
  Field(const QFunction<Wide>& auxiliary, const FreeTerm& free_term);

  /// Lambda Q = (Q - S0)/a.
  Wide scattered(const Wide& depth) const;

  /// The same to a relative 2e-17, ten times sooner: only the modes that cancel are taken wide.
  long double rounded_scattered(const Wide& depth) const;

  /// The first angular moment of the intensity that Q emits, upwards, over epsilon.
  Wide flux_over_epsilon(const Wide& depth) const;

  /// The integral of Q exp(-s distance) over the slab, with the distance from the top or the
  /// bottom.
  Complex transform(const Complex& s, bool from_top) const;

 private:
  void sweep();
  template <class Term>
  Wide sum_over_modes(const Wide& depth, bool from_local_level, const Term& term) const;

  const Spectrum<Wide>& modes_;
  const FreeTerm& free_term_;
  StreamTable<Wide> streams_;
  StreamTable<long double> rounded_;
};

}  // namespace milne::reference
