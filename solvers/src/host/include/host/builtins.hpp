#pragma once

#include <span>

#include "milne/plugin.h"

namespace milne::host {

/// The built-in schemes, in the order in which they are listed and run.
std::span<const milne_solver* const> builtin_solvers();

}  // namespace milne::host
