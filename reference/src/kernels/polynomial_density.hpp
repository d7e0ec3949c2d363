// A density that is a polynomial on the core, for which D has a closed form.
#pragma once

#include <vector>

#include "kernels/density.hpp"

namespace milne::reference {

template <class Real>
class PolynomialDensity final : public Density<Real>, public BeyondCut<Guarded<Real>> {
 public:
  using Long = Guarded<Real>;
  using typename Density<Real>::CutValues;
  using typename Density<Real>::Number;

  /// `share` is twice the integral of psi over the core. It is below 1 where a wing has the rest.
  explicit PolynomialDensity(std::vector<Real> psi, const Real& share = 1)
      : psi_(std::move(psi)), share_(share) {
    for (std::size_t j = 0; j + 1 < psi_.size(); ++j) {
      quotient_.push_back(0);
      for (std::size_t n = j + 1; n < psi_.size(); ++n) quotient_[j] += psi_[n] / double(n - j);
    }
    for (int n = 1; n <= bits_of<Long> / bits_a_term + 1; ++n) {
      moments_.push_back(0);
      for (std::size_t j = 0; j < psi_.size(); ++j) {
        moments_.back() += 2 * Long(psi_[j]) / (2 * n + double(j) + 1);
      }
    }
  }

  CutValues on_cut(const Real& u, const Real& gap) const override {
    return {horner(psi_, u), d_of<Real>(u, log(gap))};
  }

  Number d(const Number& z) const override { return d_of<Number>(z, log(z - 1)); }

  const BeyondCut<Long>* beyond_cut() const override { return this; }

  Long d_beyond(const Long& gap, const Long& log_gap) const override {
    return d_of<Long>(1 + gap, log_gap);
  }

  Long slope_beyond(const Long& gap, const Long& log_gap) const override {
    const Long z = 1 + gap;
    if (z > series_from) {
      const Long x = 1 / (z * z);
      return -2 * gap * x / z * (horner(moments_, x) + x * slope(moments_, x));
    }
    const Long rest = slope(psi_, z) * (log(z) - log_gap) - slope(psi_, Long(-z)) * log1p(1 / z) -
                      horner(psi_, Long(-z)) / (z * (1 + z)) - slope(quotient_, z) -
                      slope(quotient_, Long(-z));
    return gap * ((d_of(z, log_gap) + 1) / z + z * rest) - horner(psi_, z);
  }

  std::optional<Long> d_at_end() const override {
    if (horner(psi_, Real(1)) >= lost_in_rounding) return std::nullopt;
    return d_of<Long>(1, 0);  // psi(1) = 0 multiplies the logarithm.
  }

  Long second_moment() const override { return moments_.front(); }

 private:
  // Beyond this |z| the closed form cancels, and each term of the series in 1/z^2 gains four bits.
  static constexpr double series_from = 4;
  static constexpr int bits_a_term = 4;

  // For Re z >= 0. With ln|z - 1| for ln(z - 1), it is the principal value on the cut.
  template <class Argument>
  Argument d_of(const Argument& z, const Argument& log_gap) const {
    if (abs(z) > series_from) return horner(moments_, 1 / (z * z)) / (z * z);
    const Argument ahead = horner(psi_, z);
    const Argument behind = horner(psi_, Argument(-z));
    Argument sum = behind * log(1 + z) - ahead * log_gap;
    if (psi_.size() > 1) {
      sum += (ahead - behind) * log(z) - horner(quotient_, z) + horner(quotient_, Argument(-z));
    }
    return z * sum - share_;
  }

  template <class Coefficient>
  static Long slope(const std::vector<Coefficient>& polynomial, const Long& x) {
    Long sum = 0;
    for (std::size_t n = polynomial.size(); n-- > 1;) sum = sum * x + double(n) * polynomial[n];
    return sum;
  }

  std::vector<Real> psi_;
  Real share_;
  std::vector<Real> quotient_;  // The integral of (psi(z) - psi(u)) du / (z - u), in powers of z.
  std::vector<Long> moments_;   // D(z) = moments_[0] / z^2 + moments_[1] / z^4 + ...
};

}  // namespace milne::reference
