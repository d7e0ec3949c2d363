// At a = 1 the paper's formulas are products of 0 and infinity. The forms used here lose nothing
// as epsilon tends to 0, so the limit is taken by giving epsilon a value too small to show.
#pragma once

#include <algorithm>

namespace milne::reference {

/// For a kernel with a root: k is then about 1e-36 / reach, and it changes what is finite at a = 1
/// by a relative k * reach at most. `reach` is the longest depth or argument in play.
template <class Real>
Real vanishing_epsilon(const Real& reach) {
  const Real k = 1e-36 / std::max(Real(1), reach);
  return k * k;
}

}  // namespace milne::reference
