// The free term S0 as layers, on each of which it is a polynomial or an exponential.
#pragma once

#include <optional>

#include "general/moments.hpp"
#include "milne/problem.hpp"

namespace milne::reference {

/// What S0 emits between a depth and the two ends of its layer, as it is seen at that depth through
/// the factor exp(-rate * distance).
template <class Real>
struct Emission {
  Real above;  ///< The distance to the top of the layer.
  Real below;
  std::vector<Real> downwards;  ///< S0 and its derivatives.
  std::vector<Real> upwards;    ///< The same with respect to -tau.
  Real beam_rate;               ///< 0 for a polynomial.
  Real beam_decay;              ///< From here to the bottom.

  template <class Number>
  Number from_above(const Number& rate, const Number& decay) const {
    if (beam_rate == 0) return transform_polynomial(upwards, above, rate, decay);
    return overlap<Number>({beam_rate, upwards[0]}, {rate, decay}, above);
  }

  template <class Number>
  Number from_below(const Number& rate, const Number& decay) const {
    return transform_polynomial<Real, Number>(downwards, below, rate + beam_rate,
                                              decay * beam_decay);
  }
};

Emission<long double> rounded(const Emission<Wide>& emission);

class FreeTerm {
 public:
  FreeTerm(const Source& source, const Wide& b);

  std::size_t layers() const { return polynomials_.size(); }

  /// The faces and the breaks: one more than there are layers.
  const std::vector<Wide>& bounds() const { return bounds_; }

  /// At a break, the deeper layer.
  std::size_t layer_of(const Wide& depth) const;

  Emission<Wide> at(std::size_t layer, const Wide& depth) const;
  Wide operator()(const Wide& depth) const;

  /// Its value, if it is the same everywhere.
  std::optional<Wide> constant() const;

  /// Its degree in the deepest layer: -1 where it is 0 there, or decays.
  int degree_at_depth() const;

  /// The thinnest layer, or the cosine of a beam.
  Wide shortest_length() const;

  /// The integral of S0 exp(-s distance) over the slab, with the distance from the top or the
  /// bottom.
  Complex transform(const Complex& s, bool from_top) const;

 private:
  std::vector<Wide> bounds_;
  std::vector<std::vector<Wide>> polynomials_;
  std::optional<Wide> beam_rate_;
};

}  // namespace milne::reference
