#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "milne/decimal.hpp"
#include "milne/error.hpp"

namespace milne::cases {

/// The form "name" or "name:x,y,..." in which kernels and free terms are written.
class Specification {
 public:
  /// `subject` is "kernel" or "source", for messages.
  Specification(std::string_view subject, std::string_view text);

  std::string_view name() const;
  bool has_numbers() const;

  /// From one to `most` finite numbers.
  std::vector<Decimal> numbers(std::size_t most) const;

  /// Throws an InputError that quotes the whole text, then the reason.
  [[noreturn]] void refuse(const std::string& reason) const;

 private:
  std::string_view subject_;
  std::string_view text_;
};

std::string specification_text(std::string name, const std::vector<Decimal>& numbers);

}  // namespace milne::cases
