#pragma once

#include <cmath>
#include <limits>

namespace milne::testing {

inline constexpr double ulp = std::numeric_limits<double>::epsilon();

inline double relative_error(double value, long double exact) {
  return static_cast<double>(std::abs((value - exact) / exact));
}

/// The largest magnitude among some errors. Unlike std::max, it does not lose a NaN, and it
/// is NaN where there were no errors at all, so that an empty loop meets no bound.
class Worst {
 public:
  void add(long double error) {
    empty_ = false;
    if (std::isnan(error) || std::abs(error) > value_)
      value_ = static_cast<double>(std::abs(error));
  }

  double value() const { return empty_ ? std::numeric_limits<double>::quiet_NaN() : value_; }

 private:
  double value_ = 0;
  bool empty_ = true;
};

}  // namespace milne::testing
