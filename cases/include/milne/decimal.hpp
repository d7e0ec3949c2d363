#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace milne {

/// An input number, kept exactly as it was given. Differences such as 1 - a and b - tau are taken
/// before rounding, and wide arithmetic starts from every digit.
class Decimal {
 public:
  /// Exactly this double. Throws InputError for NaN.
  Decimal(double value);

  /// Reads "0.99", "-1.5e-8", Fortran's "1D-3", or "inf". Throws InputError for anything else, for
  /// more than 2000 characters, and for what overflows or underflows a double.
  static Decimal parse(std::string_view text);

  /// The nearest double.
  double value() const { return value_; }

  /// For display: every digit of a parsed number, the shortest round-trip form of a double. Equal
  /// parsed numbers have equal texts, and a finite one is a JSON number.
  std::string text() const;

  /// Every digit, those of a double's binary value included.
  std::string exact_text() const;

  /// The exact difference. Throws InputError for inf - inf.
  friend Decimal operator-(const Decimal& left, const Decimal& right);
  friend std::strong_ordering operator<=>(const Decimal& left, const Decimal& right);
  friend bool operator==(const Decimal& left, const Decimal& right) {
    return std::is_eq(left <=> right);
  }

 private:
  Decimal(double value, std::string text);

  double value_;
  std::string text_;  // Empty where value_ is the number itself.
};

}  // namespace milne
