// Dense linear algebra by Eigen, on one thread and with vector instructions chosen at run time.
#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <vector>

namespace milne::toolkit {
namespace detail {

// Starts an array on a cache line.
template <class T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::align_val_t line{64};

  T* allocate(std::size_t count) { return static_cast<T*>(operator new(count * sizeof(T), line)); }
  void deallocate(T* array, std::size_t /*count*/) { operator delete(array, line); }
  bool operator==(const LineAllocator&) const = default;
};

using AlignedDoubles = std::vector<double, LineAllocator<double>>;

}  // namespace detail

/// A matrix that starts as zeros. Each row is contiguous, but there are gaps between rows.
class Matrix {
 public:
  /// Throws std::bad_alloc where it cannot fit.
  Matrix(std::size_t rows, std::size_t columns);

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }

  double& operator()(std::size_t i, std::size_t j) { return entries_[i * stride_ + j]; }
  double operator()(std::size_t i, std::size_t j) const { return entries_[i * stride_ + j]; }

  std::span<double> row(std::size_t i) { return {entries_.data() + i * stride_, columns_}; }
  std::span<const double> row(std::size_t i) const {
    return {entries_.data() + i * stride_, columns_};
  }

 private:
  friend class Lu;

  std::size_t rows_;
  std::size_t columns_;
  std::size_t stride_;
  detail::AlignedDoubles entries_;
};

/// The sum of left[i] right[i]. The spans have one length.
double dot(std::span<const double> left, std::span<const double> right);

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
  std::vector<std::size_t> places_;  // Of each row, among those of the factors.
};

}  // namespace milne::toolkit
