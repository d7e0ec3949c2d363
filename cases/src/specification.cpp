#include "specification.hpp"

#include <cmath>

namespace milne::cases {
namespace {

std::string_view without_spaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

}  // namespace

Specification::Specification(std::string_view subject, std::string_view text)
    : subject_(subject), text_(text) {}

std::string_view Specification::name() const {
  return without_spaces(text_.substr(0, text_.find(':')));
}

bool Specification::has_numbers() const { return text_.find(':') != std::string_view::npos; }

std::vector<Decimal> Specification::numbers(std::size_t most) const {
  if (!has_numbers()) refuse("a colon and numbers must follow the name");
  std::vector<Decimal> numbers;
  for (std::size_t mark = text_.find(':'); mark != std::string_view::npos;) {
    if (numbers.size() == most) {
      refuse(most == 1 ? "it takes one number"
                       : "the limit is " + std::to_string(most) + " numbers");
    }
    const std::size_t start = mark + 1;
    mark = text_.find(',', start);
    try {
      numbers.push_back(Decimal::parse(without_spaces(text_.substr(start, mark - start))));
    } catch (const InputError& error) {
      refuse(error.what());
    }
    const double size = std::abs(numbers.back().value());
    if (size != 0 && (size < 1e-100 || size > 1e100)) {
      refuse("each number must be 0, or between 1e-100 and 1e100 in size");
    }
  }
  return numbers;
}

void Specification::refuse(const std::string& reason) const {
  constexpr std::size_t longest = 120;
  throw InputError(std::string(subject_) + " is '" + std::string(text_.substr(0, longest)) +
                   (text_.size() > longest ? "...'; " : "'; ") + reason);
}

std::string specification_text(std::string name, const std::vector<Decimal>& numbers) {
  char separator = ':';
  for (const Decimal& number : numbers) {
    name += separator;
    name += number.text();
    separator = ',';
  }
  return name;
}

}  // namespace milne::cases
