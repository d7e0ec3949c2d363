#pragma once

#include "execute/worker/messages.hpp"

namespace milne::harness::execute {

/// The main function of a worker process: loads the origin's solvers, and answers tasks until
/// the sweep stops sending them. Its standard output and error are the solvers' log.
int serve(const Origin& origin);

}  // namespace milne::harness::execute
