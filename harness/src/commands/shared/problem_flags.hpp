#pragma once

#include "commands/cli/command.hpp"
#include "milne/problem.hpp"

namespace milne::harness::commands {

/// --albedo, --epsilon, --thickness, --source and --kernel, followed by a command's own flags.
std::vector<Flag> problem_flags_and(const std::vector<Flag>& own);

bool has_problem_flags(const Arguments& arguments);

/// Where `default_thickness` is given, --thickness may be left out.
Problem problem_from(const Arguments& arguments,
                     const std::optional<Decimal>& default_thickness = std::nullopt);

}  // namespace milne::harness::commands
