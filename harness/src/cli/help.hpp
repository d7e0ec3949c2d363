#pragma once

#include "cli/command.hpp"

namespace milne::harness {

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);

}  // namespace milne::harness
