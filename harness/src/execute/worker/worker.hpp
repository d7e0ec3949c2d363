// The process in which solvers run and are timed.
#pragma once

#include <functional>

#include "execute/worker/loaded_solver.hpp"
#include "execute/worker/messages.hpp"

namespace milne::harness::execute {

/// The main function of a worker process: loads the origin's solvers, and answers tasks until
/// the sweep stops sending them. Its standard output and error are the solvers' log.
int serve(const Origin& origin);

/// Forks, and returns in the child. The parent stays as its keeper: it adopts every orphan below
/// it, and when the child ends or the other side of `channel` closes, it kills them all and ends
/// as the child did. So nothing is left running even if the sweep itself is killed.
void continue_under_a_keeper(int channel);

/// Times a prepared solver with Google Benchmark, in real time. It has been called once
/// already, in `first_call` seconds, which warmed it up and does not count. `check` is given what
/// each batch of calls gave, outside the timed region.
Seconds time_calls(LoadedSolver& solver, double first_call,
                   const std::function<void(const Reply&)>& check);

}  // namespace milne::harness::execute
