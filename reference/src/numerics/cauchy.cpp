#include "numerics/cauchy.hpp"

#include <algorithm>

#include "numerics/simd.hpp"

namespace milne::reference {
namespace {

// Moments of the charges that have been passed, and their geometric series.
class Moments {
 public:
  explicit Moments(std::size_t terms) : moments_(terms) {}

  void add(Wide charge, const Wide& position) {
    if (charge.is_zero()) return;
    for (Wide& moment : moments_) {
      moment += charge;
      charge *= position;
    }
  }

  // The sum of charge / (1 + position x).
  Wide at(const Wide& x) const {
    Wide sum;
    for (std::size_t p = moments_.size(); p-- > 0;) sum = moments_[p] - sum * x;
    return sum;
  }

 private:
  std::vector<Wide> moments_;
};

}  // namespace

std::vector<double> CauchyMatrix<double>::operator()(const std::vector<double>& charges) const {
  const auto first = static_cast<std::size_t>(
      std::find_if(charges.begin(), charges.end(), [](double c) { return c != 0; }) -
      charges.begin());
  std::vector<double> sums(u_.size());
  if (first < charges.size()) {
    cauchy_sums(std::span(u_).subspan(first), std::span(charges).subspan(first), u_, sums);
  }
  return sums;
}

CauchyMatrix<Wide>::CauchyMatrix(std::vector<Wide> u, int digits)
    : u_(std::move(u)),
      near_(u_.size()),
      terms_(static_cast<std::size_t>((digits + 2) / std::log10(16.0)) + 1) {
  for (std::size_t i = 0; i < u_.size(); ++i) {
    inverse_u_.push_back(1 / u_[i]);
    for (std::size_t d = 0; d <= i && ldexp(u_[i - d], 4) > u_[i]; ++d) {
      near_[i].push_back(1 / (u_[i] + u_[i - d]));
    }
  }
}

std::vector<Wide> CauchyMatrix<Wide>::operator()(const std::vector<Wide>& charges) const {
  const std::size_t n = u_.size();
  const auto first_near = [&](std::size_t i) { return i + 1 - near_[i].size(); };
  std::vector<Wide> sums(n);
  Moments above(terms_);
  for (std::size_t i = n, j = n; i-- > 0;) {
    for (; first_near(j - 1) > i; --j) {
      above.add(charges[j - 1] * inverse_u_[j - 1], inverse_u_[j - 1]);
    }
    sums[i] += above.at(u_[i]) + charges[i] * near_[i][0];
    for (std::size_t d = 1; d < near_[i].size(); ++d) {
      sums[i] += charges[i - d] * near_[i][d];
      sums[i - d] += charges[i] * near_[i][d];
    }
  }
  Moments below(terms_);
  for (std::size_t i = 0, j = 0; i < n; ++i) {
    for (; j < first_near(i); ++j) below.add(charges[j], u_[j]);
    sums[i] = u_[i] * sums[i] + below.at(inverse_u_[i]);
  }
  return sums;
}

}  // namespace milne::reference
