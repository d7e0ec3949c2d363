// The residual of the integral equation, by a quadrature that shares no node and no formula with
// the construction: the kernel comes straight from its definition (37).
#pragma once

#include <functional>

#include "construction.hpp"

namespace milne::reference {

class Residual {
 public:
  /// It takes the problem from the construction, and nothing of the solution.
  explicit Residual(const Construction& construction);

  /// q - S0 - a Lambda q at a depth.
  Wide operator()(const std::function<Wide(const Wide&)>& q, const Wide& depth) const;

 private:
  struct Exponential {
    Wide rate;
    Wide weight;  // psi du
  };

  // K(x), or its integral from x to infinity.
  Wide kernel(const Wide& x, bool integrated) const;

  const Construction& problem_;
  double e_folds_;  // Fewer than the solution has, and still far more than the check needs.
  double horizon_;  // Beyond this distance the kernel is negligible.
  std::vector<Exponential> exponentials_;  // By ascending rate.
};

}  // namespace milne::reference
