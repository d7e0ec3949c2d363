#pragma once

#include <functional>

#include "execute/worker/loaded_solver.hpp"

namespace milne::harness::execute {

/// Times a prepared solver with Google Benchmark, in real time. It has been called once
/// already, in `first_call` seconds, which warmed it up and does not count. `check` is given what
/// each batch of calls gave, outside the timed region.
Seconds time_calls(LoadedSolver& solver, double first_call,
                   const std::function<void(const Reply&)>& check);

}  // namespace milne::harness::execute
