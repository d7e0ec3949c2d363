#include "numerics/cauchy.hpp"

#include <algorithm>

#include "numerics/simd.hpp"

namespace milne::reference {
namespace {

constexpr double near_ratio = 16;
constexpr int guard_digits = 2;

// Moments of f du over the nodes that have been passed, and their geometric series.
template <class Real>
class Moments {
 public:
  explicit Moments(std::size_t terms) : moments_(terms) {}

  void add(Real f_du, const Real& position) {
    if (f_du == 0) return;
    for (Real& moment : moments_) {
      moment += f_du;
      f_du *= position;
    }
  }

  // The sum of f_du / (1 + position x).
  Real at(const Real& x) const {
    Real sum = 0;
    for (std::size_t p = moments_.size(); p-- > 0;) sum = moments_[p] - sum * x;
    return sum;
  }

 private:
  std::vector<Real> moments_;
};

}  // namespace

std::vector<double> CauchyMatrix<double>::operator()(const std::vector<double>& f_du) const {
  const auto first = static_cast<std::size_t>(
      std::find_if(f_du.begin(), f_du.end(), [](double c) { return c != 0; }) - f_du.begin());
  std::vector<double> sums(u_.size());
  if (first < f_du.size()) {
    cauchy_sums(std::span(u_).subspan(first), std::span(f_du).subspan(first), u_, sums);
  }
  return sums;
}

template <class Real>
CauchyMatrix<Real>::CauchyMatrix(std::vector<Real> u, int digits)
    : u_(std::move(u)),
      near_(u_.size()),
      terms_(static_cast<std::size_t>((digits + guard_digits) / std::log10(near_ratio)) + 1) {
  for (std::size_t i = 0; i < u_.size(); ++i) {
    inverse_u_.push_back(1 / u_[i]);
    const Real nearest = u_[i] / near_ratio;
    for (std::size_t d = 0; d <= i && u_[i - d] > nearest; ++d) {
      near_[i].push_back(1 / (u_[i] + u_[i - d]));
    }
  }
}

template <class Real>
std::vector<Real> CauchyMatrix<Real>::operator()(const std::vector<Real>& f_du) const {
  const std::size_t n = u_.size();
  const auto first_near = [&](std::size_t i) { return i + 1 - near_[i].size(); };
  std::vector<Real> sums(n);
  Moments<Real> above(terms_);
  for (std::size_t i = n, j = n; i-- > 0;) {
    for (; first_near(j - 1) > i; --j) {
      above.add(f_du[j - 1] * inverse_u_[j - 1], inverse_u_[j - 1]);
    }
    sums[i] += above.at(u_[i]) + f_du[i] * near_[i][0];
    for (std::size_t d = 1; d < near_[i].size(); ++d) {
      sums[i] += f_du[i - d] * near_[i][d];
      sums[i - d] += f_du[i] * near_[i][d];
    }
  }
  Moments<Real> below(terms_);
  for (std::size_t i = 0, j = 0; i < n; ++i) {
    for (; j < first_near(i); ++j) below.add(f_du[j], u_[j]);
    sums[i] = u_[i] * sums[i] + below.at(inverse_u_[i]);
  }
  return sums;
}

template class CauchyMatrix<long double>;
template class CauchyMatrix<Wide>;

}  // namespace milne::reference
