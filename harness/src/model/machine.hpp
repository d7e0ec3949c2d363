#pragma once

#include "model/report.hpp"

namespace milne::harness::inline model {

/// This build on this computer.
Machine this_machine();

}  // namespace milne::harness::inline model
