// When a table with standard errors is worse than its baseline. docs/ci.md states the rule.
#pragma once

#include "gate/rules.hpp"

namespace milne::harness::gate {

/// For two runs with errors, of which at least one has standard errors.
Judgement judge_noisy(const Run& before, const Run& now, const Tolerances& limits);

}  // namespace milne::harness::gate
