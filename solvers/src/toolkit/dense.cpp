#include "milne/toolkit/dense.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "loops/dense_loops.hpp"

namespace milne::toolkit {
namespace {

// Rows are an odd number of cache lines apart, so that a column spreads over the whole cache.
std::size_t stride_for(std::size_t columns) {
  constexpr std::size_t per_line = 8;
  const std::size_t lines = (columns + per_line - 1) / per_line;
  return per_line * (lines % 2 == 1 ? lines : lines + 1);
}

const DenseLoops& dense_loops() { return simd::fastest<DenseLoops>(); }

}  // namespace

Matrix::Matrix(std::size_t rows, std::size_t columns)
    : rows_(rows), columns_(columns), stride_(stride_for(columns)) {
  const std::size_t most = entries_.max_size();
  if (columns > most || rows > most / stride_) throw std::bad_alloc();
  entries_.resize(rows * stride_);
}

double dot(std::span<const double> left, std::span<const double> right) {
  if (left.size() != right.size()) throw std::invalid_argument("dot needs spans of one length");
  return dense_loops().dot(left.data(), right.data(), left.size());
}

Lu::Lu(Matrix matrix)
    : factors_(std::move(matrix)), row_scales_(factors_.rows()), places_(factors_.rows()) {
  const std::size_t n = factors_.rows();
  if (factors_.columns() != n) throw std::invalid_argument("Lu needs a square matrix");
  if (n == 0) return;
  for (std::size_t i = 0; i < n; ++i) {
    const double largest = dense_loops().largest(factors_.row(i).data(), n);
    // A power of two rounds nothing.
    const double scale = std::isnormal(largest) ? std::ldexp(1.0, -std::ilogb(largest)) : 1;
    row_scales_[i] = scale;
    if (scale == 1) continue;
    for (double& entry : factors_.row(i)) entry *= scale;
  }
  dense_loops().factor(factors_.entries_.data(), n, factors_.stride_, places_.data());
}

std::vector<double> Lu::solve(std::span<const double> right_side) const {
  const std::size_t n = factors_.rows();
  if (right_side.size() != n) throw std::invalid_argument("Lu::solve needs a value for each row");
  std::vector<double> x(n, std::numeric_limits<double>::quiet_NaN());
  if (n == 0) return x;
  // Eigen takes 0 / 0 for 0, and would pass one of many solutions off as the only one.
  for (std::size_t i = 0; i < n; ++i) {
    if (!(std::abs(factors_(i, i)) > 0)) return x;
  }
  for (std::size_t i = 0; i < n; ++i) x[places_[i]] = right_side[i] * row_scales_[i];
  dense_loops().substitute(factors_.entries_.data(), n, factors_.stride_, x.data());
  return x;
}

}  // namespace milne::toolkit
