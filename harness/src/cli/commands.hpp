// Each command is defined in the folder of the work that it does.
#pragma once

#include "cli/command.hpp"

namespace milne::harness {

Command exact_command();
Command verify_command();
Command list_command();
Command run_command();
Command score_command();
Command check_command();
Command report_command();
Command merge_command();
Command new_command();

}  // namespace milne::harness
