#pragma once

#include "report/report.hpp"

namespace milne::harness {

/// The timed runs in the JSON of Google Benchmark, each named SOLVER/CASE/SIZE.
std::string benchmark_json(const Report& report);

}  // namespace milne::harness
