// The Fredholm equations (A21) and (A22), for any free term f:
//
//     x(z) = f(z) +- z * integral of a psi g exp(-b/u) x(u) du / (H^2(u) (u + z)).
//
// The operator is self-adjoint and its norm is below 1, so conjugate gradients solve it. They run
// in double precision, and the result is refined against residuals in the working precision.
#pragma once

#include <stdexcept>

#include "numerics/conjugate_gradients.hpp"
#include "paper/spectrum.hpp"

namespace milne::reference {

/// The +- of the paper.
enum Sign : int { minus = -1, plus = 1 };

/// The integral term x - f, kept apart from f since it is as small as exp(-b).
template <class Real>
struct IntegralTerm {
  std::vector<Real> at_modes;
  std::vector<Real> f_du;  ///< Of its integrand: cauchy_sum() gives it at any z.
};

template <class Real>
class FredholmOperator {
 public:
  FredholmOperator(const Spectrum<Real>& modes, const Real& b, const Resolution& resolution)
      : modes_(modes),
        tolerance_(std::max(resolution.tolerance(), std::ldexp(least_residual, -bits_of<Real>))),
        weight_(modes.size()) {
    // Beside the slowest mode of the cut, those before first_ do not cross the slab.
    const std::size_t n = modes.cut.size();
    const Real horizon = b / modes.u[n - 1] + resolution.e_folds() + guard_e_folds;
    for (first_ = n; first_ > 0 && b / modes.u[first_ - 1] <= horizon;) {
      const std::size_t j = --first_;
      weight_[j] =
          Real(modes.a) * modes.weight[j] * exp(-b / modes.u[j]) / (modes.h[j] * modes.h[j]);
    }
    for (std::size_t j = first_; j < n; ++j) {
      rounded_.u.push_back(double(modes.u[j]));
      rounded_.weight.push_back(double(weight_[j]));
    }
  }

  /// f is given at the modes. Throws std::runtime_error rather than stop short of convergence.
  IntegralTerm<Real> solve(Sign sign, const std::vector<Real>& f, int most_rounds = 12) const {
    std::vector<Real> x = f;
    std::vector<Real> residual(f.size());
    for (int round = 0; round < most_rounds; ++round) {
      IntegralTerm<Real> term;
      term.f_du.resize(f.size());
      for (std::size_t j = first_; j < f.size(); ++j) term.f_du[j] = int{sign} * weight_[j] * x[j];
      term.at_modes = modes_.cauchy(term.f_du);
      for (std::size_t j = first_; j < f.size(); ++j) residual[j] = f[j] - x[j] + term.at_modes[j];
      const Real error = norm(residual);
      const Real allowed = tolerance_ * norm(x);
      if (error <= allowed) return term;

      std::vector<double> scaled(rounded_.u.size());
      const Real unit = abs(*std::max_element(
          &residual[first_], &residual[first_] + scaled.size(),
          [](const Real& left, const Real& right) { return abs(left) < abs(right); }));
      for (std::size_t j = 0; j < scaled.size(); ++j)
        scaled[j] = double(residual[first_ + j] / unit);
      const std::vector<double> change =
          rounded_.solve(sign, scaled, double(allowed / error) / overshoot);
      for (std::size_t j = 0; j < change.size(); ++j) x[first_ + j] += unit * change[j];
    }
    throw std::runtime_error("the Fredholm equations (A21) and (A22) did not converge");
  }

 private:
  // Empirical margins.
  static constexpr double guard_e_folds = 5;
  static constexpr double least_residual = 4;  // In units of the last place.
  static constexpr double overshoot = 8;       // By which each round aims below what is allowed.

  // The norm in which the operator is self-adjoint.
  Real norm(const std::vector<Real>& x) const {
    Real sum = 0;
    for (std::size_t j = first_; j < x.size(); ++j)
      sum += abs(weight_[j]) / modes_.u[j] * x[j] * x[j];
    return sqrt(sum);
  }

  const Spectrum<Real>& modes_;
  double tolerance_;
  std::vector<Real> weight_;
  std::size_t first_;
  CauchySystem rounded_;
};

/// The free term of (A22), 2 k u / (1 + k u), at the modes.
template <class Real>
std::vector<Real> free_term_of_sigma(const Spectrum<Real>& modes) {
  std::vector<Real> f;
  f.reserve(modes.size());
  for (const Real& u : modes.u) f.push_back(2 * u / (modes.u.back() + u));
  return f;
}

}  // namespace milne::reference
