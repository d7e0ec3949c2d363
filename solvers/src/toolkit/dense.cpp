#include "milne/toolkit/dense.hpp"

#include <cmath>
#include <stdexcept>
#include <utility>

#include "simd/routines.hpp"

namespace milne::toolkit {

// Rows are an odd number of cache lines apart, so that a column spreads over the whole cache.
Matrix::Matrix(std::size_t rows, std::size_t columns)
    : rows_(rows), columns_(columns), stride_(simd::padded(columns) | simd::block) {
  const std::size_t most = entries_.max_size();
  if (rows > most || columns > most || simd::padded(rows) > most / stride_) throw std::bad_alloc();
  entries_.resize(simd::padded(rows) * stride_);
}

double dot(std::span<const double> left, std::span<const double> right) {
  if (left.size() != right.size()) throw std::invalid_argument("dot needs spans of one length");
  return simd::fastest().dot(left.data(), right.data(), left.size());
}

Lu::Lu(Matrix matrix)
    : factors_(std::move(matrix)), row_scales_(factors_.rows()), pivots_(factors_.rows()) {
  const std::size_t n = factors_.rows();
  if (factors_.columns() != n) throw std::invalid_argument("Lu needs a square matrix");
  const simd::Routines& routines = simd::fastest();
  for (std::size_t i = 0; i < n; ++i) {
    const double largest = routines.largest(factors_.row(i).data(), simd::padded(n));
    // A power of two rounds nothing.
    const double scale = std::isnormal(largest) ? std::ldexp(1.0, -std::ilogb(largest)) : 1;
    row_scales_[i] = scale;
    if (scale == 1) continue;
    for (double& entry : factors_.row(i)) entry *= scale;
  }
  routines.factor({factors_.entries_.data(), factors_.stride_}, n, pivots_.data());
}

std::vector<double> Lu::solve(std::span<const double> right_side) const {
  const std::size_t n = factors_.rows();
  if (right_side.size() != n) throw std::invalid_argument("Lu::solve needs a value for each row");
  const simd::Routines& routines = simd::fastest();
  std::vector<double> x(n);
  for (std::size_t i = 0; i < n; ++i) x[i] = right_side[i] * row_scales_[i];
  for (std::size_t i = 0; i < n; ++i) {
    std::swap(x[i], x[pivots_[i]]);
    x[i] -= routines.dot(factors_.row(i).data(), x.data(), i);
  }
  for (std::size_t i = n; i-- > 0;) {
    x[i] -= routines.dot(factors_.row(i).data() + i + 1, x.data() + i + 1, n - i - 1);
    x[i] /= factors_(i, i);
  }
  return x;
}

}  // namespace milne::toolkit
