#pragma once

#include "model/report.hpp"

namespace milne::harness::render {

/// The timed runs in the JSON of Google Benchmark, each named SOLVER/CASE/SIZE.
std::string benchmark_json(const Report& report);

}  // namespace milne::harness::render
