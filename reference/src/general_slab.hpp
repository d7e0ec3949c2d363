// Doubles for any kernel and free term: computed in wide arithmetic, then rounded.
#pragma once

#include <span>

#include "construction.hpp"

namespace milne::reference {

enum class Quantity { q, j };

class GeneralSlab {
 public:
  explicit GeneralSlab(const Problem& problem);

  /// The depths lie in the domain. The two spans may be the same.
  void evaluate(Quantity quantity, std::span<const double> depths, std::span<double> values) const;

  /// The rounding to a double, and the distance from a coarser solution.
  double accuracy() const;

 private:
  GeneralSlab(const Problem& problem, int digits);

  long double scattered(const Wide& depth) const;
  Wide q(const Wide& depth) const;

  Construction construction_;
  // (35) rounded, where the free term is constant: its terms are positive, so nothing is lost.
  long double at_face_ = 0;
  std::vector<long double> rates_;
  std::vector<long double> amplitudes_;
  Lazy<double> accuracy_;
};

}  // namespace milne::reference
