// For commands that the user will paste into a shell.
#pragma once

#include <string>
#include <string_view>

namespace milne::harness::execute {

/// The text as one word, quoted only if it must be.
std::string shell_word(std::string_view text);

/// "milne" where PATH leads to this very program, and otherwise its full path.
std::string this_program();

}  // namespace milne::harness::execute
