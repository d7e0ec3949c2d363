// The kernel in the form (37):  K(tau) = integral of psi(u) exp(-|tau|/u) du/u.
//
// Every kernel has a core, on which psi is a polynomial. The Doppler kernel also has a wing, from
// the edge of the core to infinity. Lengths here are in units of that edge, so the core is [0, 1].
//
// What T needs of the kernel is  D(z) = 2 * integral of psi(u) u^2 du / (z^2 - u^2).
#pragma once

#include <memory>
#include <vector>

#include "milne/problem.hpp"
#include "numerics/scalar.hpp"
#include "paper/doppler_wing.hpp"

namespace milne::reference {

template <class Real>
class Characteristic {
 public:
  using Long = Guarded<Real>;

  /// In double precision, only e1.
  Characteristic(const Kernel& kernel, int digits) {
    if constexpr (is_wide<Real>) {
      if (kernel.type() == Kernel::Type::psi) psi_ = normalised(kernel.coefficients());
      if (kernel.type() == Kernel::Type::doppler) {
        psi_ = {1 / sqrt(Wide(8))};
        edge_ = sqrt(wide_pi());
        wing_ = std::make_shared<DopplerWing>(digits);
      }
    }
    for (std::size_t j = 0; j + 1 < psi_.size(); ++j) {
      quotient_.push_back(0);
      for (std::size_t n = j + 1; n < psi_.size(); ++n) quotient_[j] += psi_[n] / double(n - j);
    }
    for (int n = 1; n <= bits_of<Long> / 4 + 1; ++n) {
      moments_.push_back(0);
      for (std::size_t j = 0; j < psi_.size(); ++j) {
        moments_.back() += 2 * Long(psi_[j]) / (2 * n + double(j) + 1);
      }
    }
  }

  const Real& edge() const { return edge_; }
  const DopplerWing* wing() const { return wing_.get(); }

  /// psi on the core, and that polynomial elsewhere.
  template <class Number>
  Number psi(const Number& u) const {
    return horner(psi_, u);
  }

  /// Without a wing: whether psi(1) = 0, so that T stays finite at the end of the cut.
  bool vanishes_at_edge() const { return psi(Real(1)) < 1e-80; }

  /// The limit of z^2 D(z) at infinity, without a wing.
  const Long& second_moment() const { return moments_.front(); }

  /// The core's part of D(z), for Re z >= 0. The caller knows ln(z - 1) better than z tells it;
  /// ln|z - 1| gives the principal value on the cut.
  template <class Number>
  Number core(const Number& z, const Number& log_gap) const {
    if (abs(z) > 4) return horner(moments_, 1 / (z * z)) / (z * z);
    const Number ahead = psi(z);
    const Number behind = psi(Number(-z));
    Number sum = behind * log(1 + z) - ahead * log_gap;
    if (psi_.size() > 1) {
      sum += (ahead - behind) * log(z) - horner(quotient_, z) + horner(quotient_, Number(-z));
    }
    return z * sum - (wing_ ? 2 * psi_[0] : Real(1));
  }

  /// (z - 1) D'(z) at z = 1 + gap, without a wing.
  Long core_slope(const Long& gap, const Long& log_gap) const {
    const Long z = 1 + gap;
    if (z > 4) {
      const Long x = 1 / (z * z);
      return -2 * gap * x / z * (horner(moments_, x) + x * slope(moments_, x));
    }
    const Long rest = slope(psi_, z) * (log(z) - log_gap) - slope(psi_, Long(-z)) * log1p(1 / z) -
                      psi(Long(-z)) / (z * (1 + z)) - slope(quotient_, z) -
                      slope(quotient_, Long(-z));
    return gap * ((core(z, log_gap) + 1) / z + z * rest) - psi(z);
  }

 private:
  static std::vector<Wide> normalised(const std::vector<Decimal>& given) {
    std::vector<Wide> psi;
    Wide integral;
    for (const Decimal& coefficient : given) {
      psi.push_back(to_wide(coefficient));
      integral += psi.back() / double(psi.size());
    }
    for (Wide& coefficient : psi) coefficient /= 2 * integral;
    return psi;
  }

  template <class Coefficient, class Number>
  static Number horner(const std::vector<Coefficient>& polynomial, const Number& x) {
    Number sum = 0;
    for (std::size_t n = polynomial.size(); n-- > 0;) sum = sum * x + polynomial[n];
    return sum;
  }

  template <class Coefficient>
  static Long slope(const std::vector<Coefficient>& polynomial, const Long& x) {
    Long sum = 0;
    for (std::size_t n = polynomial.size(); n-- > 1;) sum = sum * x + double(n) * polynomial[n];
    return sum;
  }

  std::vector<Real> psi_{0.5};
  std::vector<Real> quotient_;  // The integral of (psi(z) - psi(u)) du / (z - u), in powers of z.
  std::vector<Long> moments_;   // D(z) = moments_[0] / z^2 + moments_[1] / z^4 + ...
  Real edge_ = 1;
  std::shared_ptr<const DopplerWing> wing_;
};

}  // namespace milne::reference
