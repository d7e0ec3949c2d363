#include "import/table/numeral.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text.hpp"
#include "cases/number_parts.hpp"

namespace milne::harness::import {
namespace {

using namespace std::string_view_literals;

using Parts = cases::NumberParts;

using Buffer = std::array<char, longest_numeral + 2>;

std::optional<Parts> parts_of(std::string_view text) {
  const auto parts = text.size() > longest_numeral ? std::nullopt : cases::number_parts(text);
  if (!parts) return std::nullopt;
  // A comma at either end is a separator.
  if (parts->mark == ',' && (parts->whole.empty() || parts->fraction.empty())) return std::nullopt;
  // Fortran leaves the letter out only to make room for a third digit.
  const bool three_digits =
      parts->mark != 0 && parts->exponent.size() == 4 && parts->exponent[1] != '0';
  return parts->letter != 0 || parts->exponent.empty() || three_digits ? parts : std::nullopt;
}

std::string_view spelled(const Parts& parts, Buffer& buffer) {
  char* end = buffer.data();
  const auto append = [&](std::string_view text) {
    end = std::copy(text.begin(), text.end(), end);
  };
  if (parts.negative) append("-");
  append(parts.whole.empty() ? "0" : parts.whole);
  if (!parts.fraction.empty()) append(".");
  append(parts.fraction);
  if (!parts.exponent.empty()) append("e");
  append(parts.exponent);
  return {buffer.data(), static_cast<std::size_t>(end - buffer.data())};
}

std::size_t significant_digits(const Parts& parts) {
  const auto from_first = [](std::string_view digits) {
    return digits.size() - std::min(digits.find_first_not_of('0'), digits.size());
  };
  const std::size_t whole = from_first(parts.whole);
  return whole > 0 ? whole + parts.fraction.size() : from_first(parts.fraction);
}

bool is_non_finite(std::string_view cell) {
  if (cell.starts_with('+') || cell.starts_with('-')) cell.remove_prefix(1);
  const std::string word = lower_case(cell.substr(0, 16));
  return word == "nan" || word == "inf" || word == "infinity" || word == "nanq" ||
         word.starts_with("nan(") || word.starts_with("1.#");
}

}  // namespace

std::optional<Numeral> to_numeral(std::string_view cell) {
  const std::optional<Parts> parts = parts_of(cell);
  if (!parts) return std::nullopt;
  const std::string_view fraction = parts->fraction;
  Numeral number;
  number.last_place = static_cast<std::int16_t>(parts->power - static_cast<int>(fraction.size()));
  number.digits = static_cast<std::int16_t>(significant_digits(*parts));
  number.trailing_zeros =
      static_cast<std::int16_t>(fraction.size() - (fraction.find_last_not_of('0') + 1));
  number.mark = parts->mark;

  Buffer buffer;
  const std::string_view text = spelled(*parts, buffer);
  const bool in_range =
      std::from_chars(text.data(), text.data() + text.size(), number.value).ec == std::errc{};
  const bool underflows = number.last_place + number.digits < 0;  // It then stays zero.
  return in_range || underflows ? std::optional(number) : std::nullopt;
}

std::string plain_decimal(std::string_view cell) {
  Buffer buffer;
  return std::string(spelled(parts_of(cell).value(), buffer));
}

bool starts_with_spreadsheet_error(std::string_view text) {
  for (const std::string_view error :
       {"#DIV/0!"sv, "#N/A"sv, "#NAME?"sv, "#NULL!"sv, "#NUM!"sv, "#REF!"sv, "#VALUE!"sv}) {
    if (text.starts_with(error)) return true;
  }
  // A column too narrow for its number.
  const std::size_t hashes = text.find_first_not_of('#');
  return hashes >= 3 && hashes < text.size() && ",;\t"sv.find(text[hashes]) != text.npos &&
         text.find_first_of("0123456789") != text.npos;
}

bool is_failed_number(std::string_view cell) {
  if (cell.empty()) return false;
  return is_non_finite(cell) || cell.find_first_not_of("*#") == cell.npos || cell == "NA" ||
         cell == "n/a" || cell == "N/A" || starts_with_spreadsheet_error(cell) ||
         (cases::number_parts(cell) && cell.size() > longest_numeral) ||
         (parts_of(cell) && !to_numeral(cell));
}

std::string fault_of(std::string_view cell) {
  if (cell.empty()) return "is empty; every row needs a number there";
  const std::string is = "is " + in_quotes(cell.substr(0, 60));
  if (cell.size() > longest_numeral) {
    return "is longer than " + counted(longest_numeral, "character") + ", the limit for a number";
  }
  if (cell.find("**") != cell.npos) {
    return is + ": the number overflowed its Fortran field; print it in a wider one, as ES25.16E3";
  }
  if (is_non_finite(cell)) return is + ", not a finite number; the code that wrote it failed there";
  if (parts_of(cell)) return is + ", which is too large for a double";
  if (is_failed_number(cell)) return is + ", the mark of a missing number";
  if (cell.find_first_not_of("0123456789+-.,eEdD ") == cell.npos) {
    return is + ", not a number; is it cut off, run into the next, or grouped in thousands?";
  }
  return is + ", not a number; if the line is not a row, start it with #, or give --lines";
}

}  // namespace milne::harness::import
