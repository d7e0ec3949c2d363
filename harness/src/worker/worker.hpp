#pragma once

#include "worker/messages.hpp"

namespace milne::harness {

/// The main function of a worker process: loads the supplier's solvers, and answers tasks until
/// the sweep stops sending them. Its standard output and error are the solvers' log.
int serve(const Supplier& supplier);

}  // namespace milne::harness
