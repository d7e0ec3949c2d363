// The sums z * integral of f(u) du / (u + z), of which (A10), (A21) and (A22) are made.
#pragma once

#include <vector>

#include "numerics/scalar.hpp"

namespace milne::reference {

/// Takes the values of f du at ascending nodes u to those sums at z = u.
///
/// Nodes within a factor 16 of each other are summed directly, and the others by the series in
/// their ratio. So the cost grows with the number of nodes, not with its square.
template <class Real>
class CauchyMatrix {
 public:
  CauchyMatrix(std::vector<Real> u, int digits);
  std::vector<Real> operator()(const std::vector<Real>& f_du) const;

 private:
  std::vector<Real> u_;
  std::vector<Real> inverse_u_;
  std::vector<std::vector<Real>> near_;  // near_[i][d] is 1 / (u[i] + u[i - d]).
  std::size_t terms_;
};

extern template class CauchyMatrix<long double>;
extern template class CauchyMatrix<Wide>;

/// Doubles are summed directly, in vector registers.
template <>
class CauchyMatrix<double> {
 public:
  CauchyMatrix(std::vector<double> u, int /*digits*/) : u_(std::move(u)) {}
  std::vector<double> operator()(const std::vector<double>& f_du) const;

 private:
  std::vector<double> u_;
};

/// One such sum, at a point z that is not a node. It is given by 1/z, so that z may be infinite.
template <class Real, class Number>
Number cauchy_sum(const std::vector<Real>& u, const std::vector<Real>& f_du,
                  const Number& inverse_z) {
  Number sum = 0;
  for (std::size_t j = 0; j < f_du.size(); ++j) sum += f_du[j] / (1 + u[j] * inverse_z);
  return sum;
}

}  // namespace milne::reference
