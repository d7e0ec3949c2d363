#pragma once

#include "gate/finding.hpp"

namespace milne::harness::gate {

/// JUnit XML: a test case for each finding, whose class is the solver.
std::string junit_text(const Findings& findings);

}  // namespace milne::harness::gate
