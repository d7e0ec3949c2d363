// The points at which `milne exact` evaluates a function.
#pragma once

#include <vector>

#include "commands/cli/command.hpp"
#include "import/table/forms.hpp"
#include "milne/exact.hpp"

namespace milne::harness::commands {

/// --lines, which picks one table out of a file.
Flag lines_flag();
std::optional<import::LineRange> lines_from(const Arguments& arguments);

/// --at, --file, --linear and --log, and the flags that go with them.
std::vector<Flag> point_flags();

/// The points of those flags, in that order. Empty where none is given. `argument` is the name
/// that their column may have in a file.
std::vector<milne::Point> points_from(const Arguments& arguments, std::string_view argument);

}  // namespace milne::harness::commands
