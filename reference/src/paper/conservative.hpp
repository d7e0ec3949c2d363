// At a = 1 the paper's formulas are products of 0 and infinity. The forms used here lose nothing
// as epsilon tends to 0, so the limit is taken by giving epsilon a value too small to show.
#pragma once

#include <algorithm>
#include <cmath>

namespace milne::reference {

/// A relative change that does not show: 1e-34 in doubles, 1e-38 at 32 digits. It moves with the
/// resolution, so that two resolutions disagree on anything that it does affect.
inline double unseen_change(int digits) { return std::pow(10.0, -30 - digits / 4.0); }

/// For a kernel with a root. What is finite at a = 1 changes by a relative k * reach at most, where
/// `reach` is the longest depth or argument in play, and k is about the root of epsilon.
inline double vanishing_epsilon(double reach, int digits) {
  const double k = unseen_change(digits) / std::max(1.0, reach);
  return k * k;
}

}  // namespace milne::reference
