// Each command has a file of its name: flags in, calls to the floors below, and output.
#pragma once

#include "commands/cli/command.hpp"

namespace milne::harness::commands {

Command exact_command();
Command verify_command();
Command list_command();
Command run_command();
Command score_command();
Command check_command();
Command report_command();
Command merge_command();
Command new_command();

}  // namespace milne::harness::commands
