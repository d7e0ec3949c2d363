#include "import/score/precision.hpp"

#include <algorithm>
#include <cmath>

namespace milne::harness::import {

Precision::Precision(const std::vector<Numeral>& column) : last_place_(column.front().last_place) {
  bool padded = false;
  for (const Numeral& number : column) {
    has_fixed_place_ = has_fixed_place_ && number.last_place == column.front().last_place;
    padded = padded || (number.trailing_zeros > 0 && number.last_place != -1);
    last_place_ = std::min<int>(last_place_, number.last_place);
    digits_ = std::max<int>(digits_, number.digits);
  }
  // A format that drops trailing zeros is hardly ever as short as numbers that a person chooses.
  // A shorter one shows in that most numbers fill it.
  constexpr int shortest_format = 5;
  const auto fills_format = [&](const Numeral& number) {
    return number.trailing_zeros == 0 && (has_fixed_place_ || number.digits == digits_);
  };
  const auto full = std::count_if(column.begin(), column.end(), fills_format);
  const bool mostly_full = digits_ >= 3 && full >= 2 && 2 * full > std::ssize(column);
  exhausted_ = (padded || digits_ >= shortest_format || mostly_full) && full > 0;
}

double Precision::rounding_of(double value) const {
  double place = last_place_;
  if (value != 0) place = std::max(place, std::floor(std::log10(std::abs(value))) + 1 - digits_);
  // With an exponent, only zero itself prints as zero.
  return value == 0 && !has_fixed_place_ ? 0 : std::pow(10.0, place) / 2;
}

}  // namespace milne::harness::import
