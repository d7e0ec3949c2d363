// The points at which `milne exact` evaluates a function.
#pragma once

#include <vector>

#include "commands/cli/command.hpp"
#include "milne/exact.hpp"

namespace milne::harness::commands {

/// --at, --file, --linear and --log.
std::vector<Flag> point_flags();

/// The points of those flags, in that order. Empty where none is given. `argument` is the name
/// that their column may have in a file.
std::vector<milne::Point> points_from(const Arguments& arguments, std::string_view argument);

}  // namespace milne::harness::commands
