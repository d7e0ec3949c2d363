#pragma once

#include <cmath>
#include <limits>

namespace milne::testing {

inline constexpr double ulp = std::numeric_limits<double>::epsilon();

inline double relative_error(double value, long double exact) {
  return static_cast<double>(std::abs((value - exact) / exact));
}

/// The largest magnitude among some errors. Unlike std::max, it does not lose a NaN.
class Worst {
 public:
  void add(long double error) {
    if (std::isnan(error) || std::abs(error) > value_)
      value_ = static_cast<double>(std::abs(error));
  }

  double value() const { return value_; }

 private:
  double value_ = 0;
};

}  // namespace milne::testing
