// Dense linear algebra on one thread, with vector instructions chosen at run time.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace milne::toolkit {

/// A matrix stored by rows, which starts as zeros.
class Matrix {
 public:
  /// Throws std::bad_alloc where it cannot fit.
  Matrix(std::size_t rows, std::size_t columns);

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }

  double& operator()(std::size_t i, std::size_t j) { return entries_[i * columns_ + j]; }
  double operator()(std::size_t i, std::size_t j) const { return entries_[i * columns_ + j]; }

  std::span<double> row(std::size_t i) { return {entries_.data() + i * columns_, columns_}; }
  std::span<const double> row(std::size_t i) const {
    return {entries_.data() + i * columns_, columns_};
  }

 private:
  std::size_t rows_;
  std::size_t columns_;
  std::vector<double> entries_;
};

/// The LU factors of a square matrix, by partial pivoting after scaling its rows. Move the matrix
/// in to factor it in place.
class Lu {
 public:
  explicit Lu(Matrix matrix);

  /// x with  matrix x = right_side.  For a singular matrix it holds infinities or NaNs.
  std::vector<double> solve(std::span<const double> right_side) const;

 private:
  Matrix factors_;
  std::vector<double> row_scales_;
  std::vector<std::size_t> pivots_;
};

}  // namespace milne::toolkit
