#include "table/numeral.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "support/text.hpp"

namespace milne::harness {
namespace {

using namespace std::string_view_literals;

struct Parts {
  bool negative = false;
  std::string_view whole;
  char mark = 0;
  std::string_view fraction;
  std::string_view exponent;  // With its sign, if it has one.
};

using Buffer = std::array<char, longest_numeral + 2>;

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

// Removes the first character if it is one of these, and returns it.
char take_one_of(std::string_view& text, std::string_view characters) {
  for (const char character : characters) {
    if (text.starts_with(character)) {
      text.remove_prefix(1);
      return character;
    }
  }
  return 0;
}

std::optional<Parts> parts_of(std::string_view text) {
  if (text.size() > longest_numeral) return std::nullopt;
  Parts parts;
  parts.negative = take_one_of(text, "+-") == '-';
  parts.whole = take_digits(text);
  parts.mark = take_one_of(text, ".,");
  parts.fraction = take_digits(text);
  if (parts.whole.empty() && parts.fraction.empty()) return std::nullopt;
  // A comma at either end is a separator.
  if (parts.mark == ',' && (parts.whole.empty() || parts.fraction.empty())) return std::nullopt;
  if (text.empty()) return parts;

  const bool lettered = take_one_of(text, "eEdDqQ") != 0;
  parts.exponent = text;
  const bool has_sign = take_one_of(text, "+-") != 0;
  const std::string_view power = take_digits(text);
  if (power.empty() || !text.empty()) return std::nullopt;
  const bool fortran = has_sign && parts.mark != 0 && power.size() == 3 && power[0] != '0';
  return lettered || fortran ? std::optional(parts) : std::nullopt;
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

// Saturates far outside the range of a double.
int power_of(std::string_view exponent) {
  const bool negative = take_one_of(exponent, "+-") == '-';
  int power = 0;
  for (const char digit : exponent) power = std::min(10 * power + (digit - '0'), 9999);
  return negative ? -power : power;
}

std::size_t significant_digits(const Parts& parts) {
  const auto from_first = [](std::string_view digits) {
    return digits.size() - std::min(digits.find_first_not_of('0'), digits.size());
  };
  const std::size_t whole = from_first(parts.whole);
  return whole > 0 ? whole + parts.fraction.size() : from_first(parts.fraction);
}

bool is_non_finite(std::string_view cell) {
  take_one_of(cell, "+-");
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
  number.last_place =
      static_cast<std::int16_t>(power_of(parts->exponent) - static_cast<int>(fraction.size()));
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
  return is + ", not a number; if the line is not a row, start it with #";
}

}  // namespace milne::harness
