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
  explicit Moments(std::size_t terms) : moments_(terms + terms % 2) {}

  void add(Real f_du, const Real& position) {
    if (f_du == 0) return;
    for (Real& moment : moments_) {
      moment += f_du;
      f_du *= position;
    }
  }

  // The sum of f_du / (1 + position x). Odd and even terms apart, so that both advance at once.
  Real at(const Real& x) const {
    const Real square = x * x;
    Real even = 0;
    Real odd = 0;
    for (std::size_t pair = moments_.size() / 2; pair-- > 0;) {
      even = even * square + moments_[2 * pair];
      odd = odd * square + moments_[2 * pair + 1];
    }
    return even - odd * x;
  }

 private:
  std::vector<Real> moments_;
};

// In (A21), these are the modes that do not cross the slab.
template <class Real>
std::size_t leading_zeros(const std::vector<Real>& f_du) {
  return std::find_if(f_du.begin(), f_du.end(), [](const Real& f) { return f != 0; }) -
         f_du.begin();
}

}  // namespace

std::vector<double> CauchyMatrix<double>::operator()(const std::vector<double>& f_du) const {
  const std::size_t first = leading_zeros(f_du);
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
  const std::size_t first = leading_zeros(f_du);
  std::vector<Real> sums(n);
  Moments<Real> above(terms_);
  for (std::size_t i = n, j = n; i-- > 0;) {
    for (; first_near(j - 1) > i; --j) {
      above.add(f_du[j - 1] * inverse_u_[j - 1], inverse_u_[j - 1]);
    }
    Real sum = above.at(u_[i]);
    for (std::size_t k = std::max(first_near(i), first); k < i; ++k)
      sum += f_du[k] * near_[i][i - k];
    for (std::size_t k = std::max(i, first); k < j; ++k) sum += f_du[k] * near_[k][k - i];
    sums[i] = sum;
  }
  Moments<Real> below(terms_);
  for (std::size_t i = 0, j = first; i < n; ++i) {
    for (; j < first_near(i); ++j) below.add(f_du[j], u_[j]);
    sums[i] = u_[i] * sums[i] + (j > first ? below.at(inverse_u_[i]) : Real(0));
  }
  return sums;
}

template class CauchyMatrix<long double>;
template class CauchyMatrix<Wide>;

}  // namespace milne::reference
