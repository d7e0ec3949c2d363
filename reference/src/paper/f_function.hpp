// The functions F+- of (B7): sums of  amplitude * [exp(-tau/u) +- exp(-(b - tau)/u)].
#pragma once

#include "paper/zeta.hpp"

namespace milne::reference {

/// 1 - exp(-x), with no exponential where that is 1 to every digit that is kept.
template <class Real>
Real saturation(const Real& x) {
  return x > (is_wide<Real> ? 200 : 48) ? Real(1) : -expm1(-x);
}

/// F+(0) - F+(tau), with each bracket of (B7) factored so that nothing cancels near a face.
template <class Real>
Guarded<Real> sum_of_brackets(const std::vector<Real>& rates, const std::vector<Real>& amplitudes,
                              const Real& from_top, const Real& from_bottom) {
  Guarded<Real> sum = 0;
  for (std::size_t j = 0; j < rates.size(); ++j) {
    sum += amplitudes[j] * saturation(from_top * rates[j]) * saturation(from_bottom * rates[j]);
  }
  return sum;
}

/// F/a, so that the mean intensity can be had at a = 0 too.
template <class Real>
class FFunction {
 public:
  using Long = Guarded<Real>;

  FFunction(const Spectrum<Real>& modes, const Zeta<Real>& zeta, const Real& b, Sign sign)
      : b_(b), sign_(sign) {
    rates_.reserve(modes.size());
    amplitudes_.reserve(modes.size());
    for (std::size_t j = 0; j < modes.cut.size(); ++j) {
      rates_.push_back(1 / modes.u[j]);
      amplitudes_.push_back(modes.weight[j] / modes.h[j] * (1 + zeta.zeta.at_modes[j]));
    }
    if (!modes.root) return;
    rates_.push_back(Real(modes.root->k));
    amplitudes_.push_back(Real(modes.root->r_over_a / modes.h_at_root * zeta.at_root));
  }

  const std::vector<Real>& rates() const { return rates_; }
  const std::vector<Real>& amplitudes() const { return amplitudes_; }

  Long operator()(const Real& depth) const {
    // The bracket is factored about the nearer face, so that F- does not cancel.
    const Real nearer = std::min(depth, b_ - depth);
    Long sum = 0;
    for (std::size_t j = 0; j < rates_.size(); ++j) {
      const Real rest = saturation((b_ - 2 * nearer) * rates_[j]);
      const Real decay = nearer == 0 ? Real(1) : exp(-nearer * rates_[j]);
      sum += Long(amplitudes_[j]) * decay * (sign_ == plus ? 2 - rest : rest);
    }
    return sign_ == minus && nearer != depth ? -sum : sum;
  }

  /// F+(0) - F+(depth)
  Long fall(const Real& depth) const {
    return sum_of_brackets(rates_, amplitudes_, depth, b_ - depth);
  }

 private:
  Real b_;
  Sign sign_;
  std::vector<Real> rates_;
  std::vector<Real> amplitudes_;
};

}  // namespace milne::reference
