#include "milne/toolkit/dense.hpp"

#include <algorithm>
#include <cmath>
#include <new>
#include <stdexcept>

namespace milne::toolkit {

Matrix::Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns) {
  if (columns != 0 && rows > entries_.max_size() / columns) throw std::bad_alloc();
  entries_.resize(rows * columns);
}

Lu::Lu(Matrix matrix) : factors_(std::move(matrix)) {
  const std::size_t n = factors_.rows();
  if (factors_.columns() != n) throw std::invalid_argument("Lu needs a square matrix");
  for (std::size_t i = 0; i < n; ++i) {
    double largest = 0;
    for (const double entry : factors_.row(i)) largest = std::max(largest, std::abs(entry));
    row_scales_.push_back(1 / largest);
    for (double& entry : factors_.row(i)) entry *= row_scales_.back();
  }
  for (std::size_t k = 0; k < n; ++k) {
    std::size_t pivot = k;
    for (std::size_t i = k; i < n; ++i) {
      if (std::abs(factors_(i, k)) > std::abs(factors_(pivot, k))) pivot = i;
    }
    pivots_.push_back(pivot);
    if (pivot != k) std::ranges::swap_ranges(factors_.row(k), factors_.row(pivot));
    for (std::size_t i = k + 1; i < n; ++i) {
      const double factor = factors_(i, k) /= factors_(k, k);
      for (std::size_t j = k + 1; j < n; ++j) factors_(i, j) -= factor * factors_(k, j);
    }
  }
}

std::vector<double> Lu::solve(std::span<const double> right_side) const {
  const std::size_t n = factors_.rows();
  std::vector<double> x(n);
  for (std::size_t i = 0; i < n; ++i) x[i] = right_side[i] * row_scales_[i];
  for (std::size_t i = 0; i < n; ++i) {
    std::swap(x[i], x[pivots_[i]]);
    for (std::size_t j = 0; j < i; ++j) x[i] -= factors_(i, j) * x[j];
  }
  for (std::size_t i = n; i-- > 0;) {
    for (std::size_t j = i + 1; j < n; ++j) x[i] -= factors_(i, j) * x[j];
    x[i] /= factors_(i, i);
  }
  return x;
}

}  // namespace milne::toolkit
