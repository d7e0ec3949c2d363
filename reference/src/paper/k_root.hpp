// The root k of (A4), and the residue R of (A16).
//
// The unknown is ln(1/k - 1). That keeps the digits of k as a tends to 1, and those of 1 - k,
// about 2 exp(-2/a), as a tends to 0.
#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "paper/t_function.hpp"

namespace milne::reference {

template <class Real>
struct Root {
  Guarded<Real> k = 1;
  Guarded<Real> r_over_a = 0;  ///< R/a. These defaults are the limits as a tends to 0.
};

/// Nothing for a kernel with a wing, or where psi(1) = 0 and the albedo is too small.
/// Epsilon is above 0. Throws std::runtime_error rather than stop short of convergence.
template <class Real>
std::optional<Root<Real>> find_root(const TFunction<Real>& t, int most_steps = 500) {
  using Long = Guarded<Real>;
  const BeyondCut<Long>* beyond = t.density->beyond_cut();
  if (beyond == nullptr) return std::nullopt;
  const std::optional<Long> at_end = beyond->d_at_end();
  if (at_end && t.a * *at_end <= t.epsilon) return std::nullopt;
  if (t.a == 0) return Root<Real>();
  const Long target = t.epsilon / t.a;

  // D falls as z grows, and lies below second_moment / (z^2 - 1).
  const Long bound = beyond->second_moment() / target;
  Long high = log(bound / (1 + sqrt(1 + bound)));
  Long low = high - 1;
  while (beyond->d_beyond(exp(low), low) < target) {
    if (exp(low) == 0) return Root<Real>();
    low -= 2 * (high - low);
  }

  // Newton's method on ln D, kept within the bracket. A step this small squares to nothing.
  const double settled = std::ldexp(1.0, -bits_of<Long> / 2 - 2);
  Long log_gap = (low + high) / 2;
  bool converged = false;
  for (int step = 0; step < most_steps; ++step) {
    const Long gap = exp(log_gap);
    const Long slope = beyond->slope_beyond(gap, log_gap);
    if (converged) return Root<Real>{1 / (1 + gap), -gap / ((1 + gap) * t.a * t.a * slope)};
    const Long d = beyond->d_beyond(gap, log_gap);
    if (d > target) {
      low = log_gap;
    } else {
      high = log_gap;
    }
    const Long change = -log(d / target) * d / slope;
    converged = abs(change) < settled * std::max(Long(1), abs(log_gap));
    log_gap += change;
    if (!converged && (log_gap < low || log_gap > high)) log_gap = (low + high) / 2;
  }
  throw std::runtime_error("the search for the root k did not converge");
}

}  // namespace milne::reference
