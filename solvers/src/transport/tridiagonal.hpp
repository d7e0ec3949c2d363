#pragma once

#include <span>
#include <vector>

namespace milne::transport {

/// A tridiagonal matrix, factored without pivoting.
class Tridiagonal {
 public:
  /// A row is given by its sum, not its diagonal: in a diffusion operator on narrow cells the sum
  /// is far below the rounding of the entries, and it decides the solution.
  struct Row {
    double lower;  ///< 0 in the first row
    double sum;
    double upper;  ///< 0 in the last row
  };

  template <class RowAt>
  Tridiagonal(std::size_t size, RowAt row_at) {
    factors_.reserve(size);
    double kept = 0;  // the last row's sum after elimination, over its pivot
    for (std::size_t i = 0; i < size; ++i) {
      const Row row = row_at(i);
      const double sum = row.sum - row.lower * kept;
      const double inverse_pivot = 1 / (sum - row.upper);
      factors_.push_back({row.lower * inverse_pivot, inverse_pivot, row.upper * inverse_pivot});
      kept = sum * inverse_pivot;
    }
  }

  /// The two may be the same vector.
  void solve(std::span<const double> right_side, std::span<double> x) const {
    double last = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      last = right_side[i] * factors_[i].inverse_pivot - factors_[i].lower * last;
      x[i] = last;
    }
    for (std::size_t i = x.size() - 1; i-- > 0;) {
      last = x[i] - factors_[i].upper * last;
      x[i] = last;
    }
  }

 private:
  struct Factors {
    double lower;
    double inverse_pivot;
    double upper;
  };

  std::vector<Factors> factors_;
};

}  // namespace milne::transport
