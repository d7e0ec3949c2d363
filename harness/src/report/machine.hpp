#pragma once

#include "report/report.hpp"

namespace milne::harness {

/// This build on this computer.
Machine this_machine();

/// How many processors this process may use.
std::size_t usable_cores();

/// The present time in UTC, as 2026-01-31T12:00:00Z.
std::string timestamp();

}  // namespace milne::harness
