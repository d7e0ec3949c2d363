// The one scanner of a decimal number's text. This header is not installed.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace milne::cases {

/// The examples are for -1.50D-03. Each reader decides which marks and letters it allows.
struct NumberParts {
  bool negative = false;
  std::string_view whole;     ///< "1"
  char mark = 0;              ///< '.', ',' or none.
  std::string_view fraction;  ///< "50"
  char letter = 0;            ///< 'D', or none, as in Fortran's 1.5-100.
  std::string_view exponent;  ///< "-03"
  int power = 0;              ///< -3. It saturates far beyond the range of a double.
};

inline std::optional<NumberParts> number_parts(std::string_view text) {
  const auto take = [&](std::size_t count) {
    const std::string_view taken = text.substr(0, count);
    text.remove_prefix(count);
    return taken;
  };
  const auto take_one_of = [&](std::string_view characters) {
    for (const char character : characters) {
      if (text.starts_with(character)) return take(1).front();
    }
    return '\0';
  };
  const auto take_digits = [&] {
    std::size_t count = 0;
    while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
    return take(count);
  };
  NumberParts parts;
  parts.negative = take_one_of("+-") == '-';
  parts.whole = take_digits();
  parts.mark = take_one_of(".,");
  parts.fraction = take_digits();
  if (parts.whole.empty() && parts.fraction.empty()) return std::nullopt;
  if (text.empty()) return parts;

  constexpr int largest_power = 9999;
  parts.letter = take_one_of("eEdDqQ");
  parts.exponent = text;
  const int sign = take_one_of("+-") == '-' ? -1 : 1;
  const std::string_view digits = take_digits();
  for (const char digit : digits)
    parts.power = std::min(10 * parts.power + (digit - '0'), largest_power);
  parts.power *= sign;
  return digits.empty() || !text.empty() ? std::nullopt : std::optional(parts);
}

}  // namespace milne::cases
