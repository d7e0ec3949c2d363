// The free term S0 as layers, on each of which it is a polynomial or an exponential.
#pragma once

#include <optional>

#include "general/moments.hpp"
#include "milne/problem.hpp"

namespace milne::reference {

/// What S0 emits between a depth and the two ends of its layer, as it is seen at that depth through
/// the factor exp(-rate * distance).
class Emission {
 public:
  template <class Number>
  Number from_above(const Number& rate, const Number& decay) const {
    if (beam_rate_) return overlap<Number>({*beam_rate_, upwards_[0]}, {rate, decay}, above);
    return transform_polynomial(upwards_, above, rate, decay);
  }

  template <class Number>
  Number from_below(const Number& rate, const Number& decay) const {
    if (!beam_rate_) return transform_polynomial(downwards_, below, rate, decay);
    return transform_polynomial<Number>(downwards_, below, rate + *beam_rate_, decay * beam_decay_);
  }

  const Wide& value() const { return downwards_[0]; }

  Wide above;  ///< The distance to the top of the layer.
  Wide below;

 private:
  friend class FreeTerm;

  std::vector<Wide> downwards_;  // S0 and its derivatives.
  std::vector<Wide> upwards_;
  std::optional<Wide> beam_rate_;
  Wide beam_decay_;  // Down to the bottom.
};

class FreeTerm {
 public:
  FreeTerm(const Source& source, const Wide& b);

  std::size_t layers() const { return polynomials_.size(); }

  /// The faces and the breaks: one more than there are layers.
  const std::vector<Wide>& bounds() const { return bounds_; }

  /// At a break, the deeper layer.
  std::size_t layer_of(const Wide& depth) const;

  Emission at(std::size_t layer, const Wide& depth) const;
  Wide operator()(const Wide& depth) const { return at(layer_of(depth), depth).value(); }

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
