// Ctrl-C and its kin, put off until the sweep can stop in good order.
#pragma once

namespace milne::harness::execute {

/// While one lives, SIGINT, SIGTERM and SIGHUP are noted and not obeyed. Its destructor then ends
/// the process by the signal that came, so that a calling script sees what happened.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;
  ~DeferredInterrupt();

  static bool is_pending();
};

}  // namespace milne::harness::execute
