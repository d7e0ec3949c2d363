#pragma once

#include <stdexcept>

namespace milne {

/// Input that is malformed, lies outside the domain, or has no finite answer. The message names
/// the value and what would be accepted.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace milne
