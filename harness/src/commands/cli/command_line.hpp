#pragma once

#include "commands/cli/command.hpp"

namespace milne::harness::commands {

/// Runs the command that the words after the program's name ask for, and returns its exit status.
int dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace milne::harness::commands
