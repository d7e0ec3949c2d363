#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "milne/error.hpp"
#include "wide/wide.hpp"

namespace milne::reference {
namespace {

// Below 2^-small_bits, the series of expm1 and log1p are summed as they stand.
constexpr int small_bits = 24;

bool is_small(const Wide& x) { return x.is_zero() || x.exponent() <= -small_bits; }

// How many powers of x, which is below 1/2, it takes to fall below the last place.
int powers_needed(const Wide& x) {
  if (x.is_zero()) return 1;
  return static_cast<int>(Wide::bits / std::max<std::int64_t>(-x.exponent(), 1)) + 1;
}

// x + s x^3/3 + s^2 x^5/5 + ...: artanh x for s = 1, and arctan x for s = -1.
Wide odd_series(const Wide& x, int s) {
  const Wide square = s * x * x;
  Wide sum;
  for (int n = powers_needed(square); n >= 0; --n) sum = sum * square + reciprocal(2 * n + 1);
  return x * sum;
}

const std::vector<Wide>& inverse_factorials() {
  static const std::vector<Wide> table = [] {
    std::vector<Wide> values{1.0};
    for (int n = 1; n < 80; ++n) values.push_back(values.back() / n);
    return values;
  }();
  return table;
}

Wide expm1_series(const Wide& x, int terms) {
  const std::vector<Wide>& coefficient = inverse_factorials();
  Wide sum = coefficient[terms];
  for (int n = terms - 1; n > 0; --n) sum = sum * x + coefficient[n];
  return sum * x;
}

// exp() looks up so many groups of bits of its argument, and sums a series for the rest.
constexpr int groups = 4;
constexpr int group_bits = 10;
constexpr int table_bits = groups * group_bits;
constexpr int group_size = 1 << group_bits;

struct PowersOfTwo {
  Wide log_2 = 2 * odd_series(reciprocal(3), 1);
  Wide inverse_log_2 = 1 / log_2;
  std::array<std::vector<Wide>, groups> of_group;  // [i][j] is 2^(j / group_size^(i+1)).

  PowersOfTwo() {
    for (int i = 0; i < groups; ++i) {
      const Wide step = 1 + expm1_series(ldexp(log_2, -std::int64_t{group_bits} * (i + 1)), 32);
      of_group[i].assign(group_size, 1.0);
      for (int j = 1; j < group_size; ++j) of_group[i][j] = of_group[i][j - 1] * step;
    }
  }
};

const PowersOfTwo& powers_of_two() {
  static const PowersOfTwo table;
  return table;
}

}  // namespace

const Wide& reciprocal(int n) {
  static const std::vector<Wide> table = [] {
    std::vector<Wide> values(1024);
    for (int i = 1; i < 1024; ++i) values[i] = Wide(1) / i;
    return values;
  }();
  return table.at(n);
}

const Wide& wide_pi() {
  static const Wide machin =
      16 * odd_series(reciprocal(5), -1) - 4 * odd_series(reciprocal(239), -1);
  return machin;
}

Wide pow(Wide x, std::int64_t n) {
  if (n < 0) return 1 / pow(x, -n);
  Wide result = 1;
  for (; n > 0; n /= 2) {
    if (n % 2 == 1) result *= x;
    if (n > 1) x *= x;
  }
  return result;
}

Wide sqrt(const Wide& x) {
  if (x.is_zero()) return x;
  const std::int64_t half = x.exponent() / 2;
  Wide root = ldexp(Wide(std::sqrt(static_cast<double>(ldexp(x, -2 * half)))), half);
  for (int right_bits = 50; right_bits < Wide::bits; right_bits *= 2) {
    root = ldexp(root + x / root, -1);
  }
  return root;
}

Wide exp(const Wide& x) {
  if (is_small(x)) return 1 + expm1(x);
  if (x.exponent() > 56) {
    if (x < 0) return {};
    throw InputError("the value is too large to be written, even with an exponent");
  }
  const PowersOfTwo& powers = powers_of_two();
  const Wide binary = x * powers.inverse_log_2;
  const Wide whole = floor(binary);
  const Wide fraction = ldexp(binary - whole, table_bits);
  const Wide steps = floor(fraction);
  Wide result = 1 + expm1_series(ldexp((fraction - steps) * powers.log_2, -table_bits), 7);
  std::int64_t index = steps.to_integer();
  for (int i = groups - 1; i >= 0; --i, index /= group_size) {
    result *= powers.of_group[i][index % group_size];
  }
  return ldexp(result, whole.to_integer());
}

Wide expm1(const Wide& x) { return is_small(x) ? expm1_series(x, powers_needed(x)) : exp(x) - 1; }

Wide log(const Wide& x) {
  if (x <= 0) throw std::domain_error("the logarithm of a wide number that is not positive");
  if (is_small(x - 1)) return log1p(x - 1);
  const Wide fraction = ldexp(x, -x.exponent());
  const Wide guess = std::log(static_cast<double>(fraction));
  const Wide power = from_long_double(static_cast<long double>(x.exponent()));
  return power * powers_of_two().log_2 + guess + log1p(fraction * exp(-guess) - 1);
}

Wide log1p(const Wide& x) { return is_small(x) ? 2 * odd_series(x / (2 + x), 1) : log(1 + x); }

CosineAndSine cosine_and_sine(const Wide& x) {
  if (abs(x) > 1e40) throw InputError("the value oscillates too fast there to be computed");
  const Wide quarter = ldexp(wide_pi(), -1);
  const Wide quarters = floor(x / quarter + 0.5);
  const Wide rest = x - quarters * quarter;
  const Wide square = -rest * rest;
  const std::vector<Wide>& coefficient = inverse_factorials();
  CosineAndSine result;
  for (int n = 68; n >= 0; n -= 2) {
    result.cosine = result.cosine * square + coefficient[n];
    result.sine = result.sine * square + coefficient[n + 1];
  }
  result.sine *= rest;
  const auto turns = static_cast<double>(quarters - 4 * floor(ldexp(quarters, -2)));
  for (int i = 0; i < static_cast<int>(turns); ++i) result = {-result.sine, result.cosine};
  return result;
}

Wide atan2(const Wide& y, const Wide& x) {
  if (y.is_zero()) return x < 0 ? wide_pi() : Wide();
  const std::int64_t scale = std::max(abs(x), abs(y)).exponent();
  const Wide guess =
      std::atan2(static_cast<double>(ldexp(y, -scale)), static_cast<double>(ldexp(x, -scale)));
  const auto [cosine, sine] = cosine_and_sine(guess);
  return guess + odd_series((y * cosine - x * sine) / (x * cosine + y * sine), -1);
}

}  // namespace milne::reference
