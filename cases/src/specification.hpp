#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "milne/decimal.hpp"
#include "milne/error.hpp"

namespace milne::cases {

class Specification;

/// How one kernel, or one kind of free term, is written.
struct Form {
  std::string_view usage;        ///< "e1", "beam:MU"
  std::size_t most_numbers = 0;  ///< Where it takes any, it needs at least one.
  /// Refuses numbers that are not valid together.
  void (*require)(const Specification& given, const std::vector<Decimal>& numbers) = nullptr;

  std::string_view name() const { return usage.substr(0, usage.find(':')); }

  /// What Specification reads.
  std::string text(const std::vector<Decimal>& numbers) const;
};

/// The forms of the enumerators 0, 1, ... in order. `form_of` gives an empty one past the last, so
/// that its switch is the only list of them.
template <class Type>
std::vector<Form> all_forms(Form (*form_of)(Type)) {
  std::vector<Form> forms;
  for (int i = 0; !form_of(static_cast<Type>(i)).usage.empty(); ++i) {
    forms.push_back(form_of(static_cast<Type>(i)));
  }
  return forms;
}

/// A text "name" or "name:x,y,..." that has one of the given forms. The name may be in any case.
class Specification {
 public:
  /// `subject` is "kernel" or "source", for messages. Throws InputError for any other text.
  Specification(std::string_view subject, std::string_view text, const std::vector<Form>& forms);

  /// The index of its form.
  std::size_t form() const { return form_; }
  const std::vector<Decimal>& numbers() const { return numbers_; }

  /// Throws an InputError that quotes the whole text, then the reason.
  [[noreturn]] void refuse(const std::string& reason) const;

 private:
  void read_numbers(std::size_t most);

  std::string_view subject_;
  std::string_view text_;
  std::size_t form_ = 0;
  std::vector<Decimal> numbers_;
};

}  // namespace milne::cases
