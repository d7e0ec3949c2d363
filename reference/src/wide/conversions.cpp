#include <cmath>
#include <numbers>

#include "wide/wide.hpp"

namespace milne::reference {
namespace {

Wide times_power_of_ten(const Wide& x, std::int64_t power) {
  return power < 0 ? x / pow(Wide(10), -power) : x * pow(Wide(10), power);
}

// The digits of a whole number.
std::string digits_of(Wide whole) {
  std::string digits;
  while (!whole.is_zero()) {
    const Wide tens = floor((whole + 0.5) / 10);
    digits.insert(digits.begin(), static_cast<char>('0' + static_cast<double>(whole - 10 * tens)));
    whole = tens;
  }
  return digits;
}

}  // namespace

Wide from_long_double(long double x) {
  int power = 0;
  const long double fraction = std::frexp(x, &power);
  const auto leading = static_cast<double>(fraction);
  return ldexp(Wide(leading) + static_cast<double>(fraction - leading), power);
}

Wide to_wide(const Decimal& number) {
  const double nearest = number.value();
  if (std::isinf(nearest)) return ldexp(Wide(nearest > 0 ? 1 : -1), 4096);
  if (number == Decimal(nearest)) return nearest;
  const std::string text = number.exact_text();
  const std::size_t mark = text.find('e');
  std::int64_t power = mark == std::string::npos ? 0 : std::stoll(text.substr(mark + 1));
  Wide whole;
  bool after_point = false;
  for (const char c : text.substr(0, mark)) {
    after_point = after_point || c == '.';
    if (c < '0' || c > '9') continue;
    whole = 10 * whole + (c - '0');
    if (after_point) --power;
  }
  return times_power_of_ten(nearest < 0 ? -whole : whole, power);
}

std::string to_text(const Wide& x, int digits) {
  if (x.is_zero()) return "0";
  auto power = static_cast<std::int64_t>(static_cast<double>(x.exponent()) * std::numbers::ln2 /
                                         std::numbers::ln10);
  while (times_power_of_ten(abs(x), -power) < 1) --power;
  const auto rounded = [&] { return floor(times_power_of_ten(abs(x), digits - 1 - power) + 0.5); };
  while (rounded() >= pow(Wide(10), digits)) ++power;

  std::string text = digits_of(rounded());
  if (power < -4 || power >= digits) {
    if (digits > 1) text.insert(1, ".");
    text += "e" + std::to_string(power);
  } else if (power < 0) {
    text = "0." + std::string(-power - 1, '0') + text;
  } else if (power + 1 < digits) {
    text.insert(power + 1, ".");
  }
  return x < 0 ? "-" + text : text;
}

}  // namespace milne::reference
