#include "specification.hpp"

#include <cmath>

namespace milne::cases {
namespace {

std::string_view without_spaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string choice_of(const std::vector<Form>& forms) {
  std::string choice;
  for (const Form& form : forms) {
    if (!choice.empty()) choice += &form == &forms.back() ? " or " : ", ";
    choice += form.usage;
  }
  return choice;
}

}  // namespace

std::string Form::text(const std::vector<Decimal>& numbers) const {
  std::string whole(name());
  char separator = ':';
  for (const Decimal& number : numbers) {
    whole += separator;
    whole += number.text();
    separator = ',';
  }
  return whole;
}

Specification::Specification(std::string_view subject, std::string_view text,
                             const std::vector<Form>& forms)
    : subject_(subject), text_(text) {
  const std::size_t colon = text.find(':');
  const bool has_numbers = colon != std::string_view::npos;
  const std::string name = in_lower_case(without_spaces(text.substr(0, colon)));
  while (form_ < forms.size() && forms[form_].name() != name) ++form_;
  if (form_ == forms.size() || (has_numbers && forms[form_].most_numbers == 0)) {
    refuse("it must be " + choice_of(forms));
  }
  const Form& form = forms[form_];
  if (!has_numbers && form.most_numbers > 0) refuse("a colon and numbers must follow the name");
  read_numbers(form.most_numbers);
  if (form.require != nullptr) form.require(*this, numbers_);
}

void Specification::read_numbers(std::size_t most) {
  for (std::size_t mark = text_.find(':'); mark != std::string_view::npos;) {
    if (numbers_.size() == most) {
      refuse(most == 1 ? "it takes one number"
                       : "the limit is " + std::to_string(most) + " numbers");
    }
    const std::size_t start = mark + 1;
    mark = text_.find(',', start);
    try {
      numbers_.push_back(Decimal::parse(without_spaces(text_.substr(start, mark - start))));
    } catch (const InputError& error) {
      refuse(error.what());
    }
    const double size = std::abs(numbers_.back().value());
    if (size != 0 && (size < 1e-100 || size > 1e100)) {
      refuse("each number must be 0, or between 1e-100 and 1e100 in size");
    }
  }
}

void Specification::refuse(const std::string& reason) const {
  constexpr std::size_t longest = 120;
  throw InputError(std::string(subject_) + " is '" + std::string(text_.substr(0, longest)) +
                   (text_.size() > longest ? "...'; " : "'; ") + reason);
}

}  // namespace milne::cases
