#pragma once

#include "commands/cli/command.hpp"

namespace milne::harness::commands {

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);

}  // namespace milne::harness::commands
