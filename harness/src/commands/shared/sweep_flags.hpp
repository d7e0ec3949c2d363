// The flags that choose cases, solvers and rows.
#pragma once

#include "commands/cli/command.hpp"
#include "execute/worker/messages.hpp"
#include "model/selection.hpp"
#include "model/suite.hpp"

namespace milne::harness::commands {

/// --plugin and --exec.
std::vector<Flag> origin_flags();

/// The built-in solvers come first.
std::vector<execute::Origin> origins_from(const Arguments& arguments);

/// The suite named by the operand or made of the problem flags, narrowed by --case and --sizes.
Suite suite_from(const Arguments& arguments);

/// --solver and --case, for a command that reads reports, after its own flags.
std::vector<Flag> with_selection_flags(std::vector<Flag> own);
Selection selection_from(const Arguments& arguments);

}  // namespace milne::harness::commands
