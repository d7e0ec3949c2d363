#pragma once

#include "gate/rules.hpp"

namespace milne::harness::gate {

/// A finding for every run of either report, and for the order of every series that they share.
Findings compare(const Report& baseline, const Report& report, const Tolerances& limits);

}  // namespace milne::harness::gate
