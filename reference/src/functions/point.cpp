#include "milne/exact.hpp"

namespace milne {

Point Point::parse(std::string_view text) {
  if (text.empty() || (text.back() != 'i' && text.back() != 'j')) return {Decimal::parse(text)};
  const std::string_view body = text.substr(0, text.size() - 1);
  // The imaginary part starts at the last sign that is not an exponent's.
  std::size_t start = 0;
  for (std::size_t i = 1; i < body.size(); ++i) {
    const bool in_exponent = std::string_view("eEdD").find(body[i - 1]) != std::string_view::npos;
    if ((body[i] == '+' || body[i] == '-') && !in_exponent) start = i;
  }
  std::string imag(body.substr(start));
  if (imag.empty() || imag == "+" || imag == "-") imag += '1';
  try {
    return {start == 0 ? Decimal(0.0) : Decimal::parse(body.substr(0, start)),
            Decimal::parse(imag)};
  } catch (const InputError&) {
    throw InputError("'" + std::string(text.substr(0, 120)) +
                     "' is not a complex number; write one as 0.7+0.9i");
  }
}

std::string Point::text() const {
  if (imag == 0.0) return real.text();
  return real.text() + (imag > 0.0 ? "+" : "") + imag.text() + "i";
}

}  // namespace milne
