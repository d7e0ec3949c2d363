// The wide type: binary floating point with 320 bits (96 digits) and a 64-bit exponent.
//
// Thirty digits are printed; the rest pay for the cancellations of a conservative slab. The
// exponent holds exp(-b) for every thickness. Operations truncate, so each errs by a unit or two of
// the last place, and a sum by that of its larger operand. There is no infinity and no NaN: what
// would give one throws std::domain_error.
//
// It is ours because a solution is made of exponentials by the thousand, and at this precision the
// exp of Boost.Multiprecision 1.74 takes thirty times as long. The tests hold each operation to
// Boost's result.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>

#include "milne/decimal.hpp"

namespace milne::reference {

class Wide {
 public:
  static constexpr int limbs = 5;
  static constexpr int bits = 64 * limbs;
  using Mantissa = std::array<std::uint64_t, limbs>;  ///< Least significant limb first.

  Wide() = default;
  Wide(double value);

  /// The nearest double: 0 or infinity beyond its range.
  explicit operator double() const;

  /// Its leading 64 bits, rounded.
  explicit operator long double() const;

  /// For a whole number below 2^63 in size.
  std::int64_t to_integer() const {
    const auto size =
        static_cast<std::int64_t>(is_zero() ? 0 : mantissa_.back() >> (64 - exponent_));
    return negative_ ? -size : size;
  }

  bool is_zero() const { return mantissa_.back() == 0; }

  /// e such that 2^(e-1) <= |x| < 2^e, for x other than 0.
  std::int64_t exponent() const { return exponent_; }

  friend Wide operator+(const Wide& x, const Wide& y) { return sum(x, y, y.negative_); }
  friend Wide operator-(const Wide& x, const Wide& y) { return sum(x, y, !y.negative_); }
  friend Wide operator*(const Wide& x, const Wide& y);
  friend Wide operator/(const Wide& x, const Wide& y);
  friend std::strong_ordering operator<=>(const Wide& x, const Wide& y);
  friend bool operator==(const Wide& x, const Wide& y) { return std::is_eq(x <=> y); }

  Wide& operator+=(const Wide& y) { return *this = *this + y; }
  Wide& operator-=(const Wide& y) { return *this = *this - y; }
  Wide& operator*=(const Wide& y) { return *this = *this * y; }
  Wide& operator/=(const Wide& y) { return *this = *this / y; }

  friend Wide operator-(Wide x) {
    x.negative_ = !x.negative_ && !x.is_zero();
    return x;
  }
  friend Wide abs(Wide x) {
    x.negative_ = false;
    return x;
  }
  friend Wide ldexp(Wide x, std::int64_t power) {
    if (!x.is_zero()) x.exponent_ += power;
    return x;
  }
  friend Wide floor(const Wide& x);

 private:
  Wide(const Mantissa& m, std::int64_t exponent, bool negative);
  static Wide sum(const Wide& x, const Wide& y, bool y_negative);

  // The value is mantissa * 2^(exponent - bits). The top bit is set, or else every member is 0.
  Mantissa mantissa_{};
  std::int64_t exponent_ = 0;
  bool negative_ = false;
};

// Elementary functions, right to 85 digits at least.

const Wide& wide_pi();
const Wide& reciprocal(int n);  ///< 1/n from a table, for n from 1 to 1023.
Wide pow(Wide x, std::int64_t n);
Wide sqrt(const Wide& x);
Wide exp(const Wide& x);  ///< 0 below -2^56. Throws InputError above 2^56.
Wide expm1(const Wide& x);
Wide log(const Wide& x);
Wide log1p(const Wide& x);
Wide atan2(const Wide& y, const Wide& x);

struct CosineAndSine {
  Wide cosine;
  Wide sine;
};

/// Loses the digits of x before its point. Throws InputError beyond 1e40.
CosineAndSine cosine_and_sine(const Wide& x);

Wide from_long_double(long double x);

/// Exact where the number is a double. Infinity becomes 2^4096, a depth that nothing reaches from.
Wide to_wide(const Decimal& number);

/// Rounded to so many significant digits, trailing zeros kept: "1.2500", "3.00e-12". Zero is "0".
std::string to_text(const Wide& x, int digits);

}  // namespace milne::reference
