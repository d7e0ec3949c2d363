// What the solution needs of a kernel in the form (37):
//
//     K(tau) = integral of psi(u) exp(-|tau|/u) du/u,
//     D(z) = 2 * integral of psi(u) u^2 du / (z^2 - u^2),     so that T = epsilon - a D.
//
// psi is smooth on a core, which runs from 0 to an edge. It may go on beyond that as a wing, to
// infinity. Lengths here are in units of the edge, so the core is [0, 1].
#pragma once

#include <memory>
#include <optional>

#include "numerics/scalar.hpp"

namespace milne::reference {

/// D on the real axis beyond the end of the cut, where the root of T lies. The argument is
/// z = 1 + gap, and ln(gap) is given too, since the gap may be too small for z to show.
template <class Long>
class BeyondCut {
 public:
  virtual ~BeyondCut() = default;

  virtual Long d_beyond(const Long& gap, const Long& log_gap) const = 0;

  /// (z - 1) D'(z)
  virtual Long slope_beyond(const Long& gap, const Long& log_gap) const = 0;

  /// D(1), which is finite only where psi(1) = 0.
  virtual std::optional<Long> d_at_end() const = 0;

  /// The limit of z^2 D(z) at infinity.
  virtual Long second_moment() const = 0;
};

template <class Real>
class Density {
 public:
  /// Only the wide type leaves the real axis.
  using Number = std::conditional_t<is_wide<Real>, Complex, Real>;

  struct CutValues {
    Real psi;
    Real d;  ///< The principal value.
  };

  virtual ~Density() = default;

  /// In optical depths. It is 1 unless there is a wing.
  virtual Real edge() const { return 1; }

  /// At u > 0 on the cut, with gap = |u - 1|.
  virtual CutValues on_cut(const Real& u, const Real& gap) const = 0;

  /// In the closed first quadrant, but not at 0 or 1. On the cut, only its real part counts.
  virtual Number d(const Number& z) const = 0;

  /// Nothing where a wing takes the cut to infinity.
  virtual const BeyondCut<Guarded<Real>>* beyond_cut() const = 0;

  bool has_wing() const { return beyond_cut() == nullptr; }
};

template <class Real>
using SharedDensity = std::shared_ptr<const Density<Real>>;

}  // namespace milne::reference
