// The sums z * integral of f(u) du / (u + z), of which (A10), (A21) and (A22) are made.
#pragma once

#include <vector>

#include "numerics/scalar.hpp"

namespace milne::reference {

/// Takes charges c[j] at ascending nodes u[j] to the sums u[i] * sum of c[j] / (u[j] + u[i]).
template <class Real>
class CauchyMatrix;

template <>
class CauchyMatrix<double> {
 public:
  CauchyMatrix(std::vector<double> u, int /*digits*/) : u_(std::move(u)) {}
  std::vector<double> operator()(const std::vector<double>& charges) const;

 private:
  std::vector<double> u_;
};

/// Nodes within a factor 16 of each other are summed directly, and the others by the series in
/// their ratio. So the cost grows with the number of nodes, not with its square.
template <>
class CauchyMatrix<Wide> {
 public:
  CauchyMatrix(std::vector<Wide> u, int digits);
  std::vector<Wide> operator()(const std::vector<Wide>& charges) const;

 private:
  std::vector<Wide> u_;
  std::vector<Wide> inverse_u_;
  std::vector<std::vector<Wide>> near_;  // near_[i][d] is 1 / (u[i] + u[i - d]).
  std::size_t terms_;
};

/// One such sum, at a point z that is not a node. It is given by 1/z, so that z may be infinite.
template <class Real, class Number>
Number cauchy_sum(const std::vector<Real>& u, const std::vector<Real>& charges,
                  const Number& inverse_z) {
  Number sum = 0;
  for (std::size_t j = 0; j < charges.size(); ++j) sum += charges[j] / (1 + u[j] * inverse_z);
  return sum;
}

}  // namespace milne::reference
