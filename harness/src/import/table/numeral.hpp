// One cell as a number, in the spellings of C, Fortran and spreadsheets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace milne::harness::import {

inline constexpr std::size_t longest_numeral = 1000;

/// A finite number and how it was printed. The examples are for 0.01250.
struct Numeral {
  double value = 0;
  std::int16_t last_place = 0;      ///< The power of ten of its last digit: -5.
  std::int16_t digits = 0;          ///< From the first that is not zero: 4.
  std::int16_t trailing_zeros = 0;  ///< Those after the decimal mark: 1.
  char mark = 0;                    ///< '.', ',' or none.
};

/// Reads 1.5, 1,5, 1.5e-3, 1.5D-03, and 1.5-100 as Fortran prints a three-digit exponent.
std::optional<Numeral> to_numeral(std::string_view cell);

/// A cell that to_numeral() reads, with a decimal point and an `e`.
std::string plain_decimal(std::string_view cell);

/// What a program prints in place of a number: NaN, Infinity, ********, #DIV/0! and the like.
bool is_failed_number(std::string_view cell);

bool starts_with_spreadsheet_error(std::string_view text);

/// Why to_numeral() refuses the cell, to follow "column 2 ".
std::string fault_of(std::string_view cell);

}  // namespace milne::harness::import
