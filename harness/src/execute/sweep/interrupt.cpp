#include "execute/sweep/interrupt.hpp"

#include <csignal>

namespace milne::harness::execute {
namespace {

volatile std::sig_atomic_t pending = 0;

void note(int signal) { pending = signal; }

void handle_by(void (*handler)(int)) {
  std::signal(SIGINT, handler);
  std::signal(SIGTERM, handler);
  if (std::signal(SIGHUP, handler) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // Under nohup.
}

}  // namespace

DeferredInterrupt::DeferredInterrupt() { handle_by(note); }

DeferredInterrupt::~DeferredInterrupt() {
  handle_by(SIG_DFL);
  if (is_pending()) std::raise(pending);
}

bool DeferredInterrupt::is_pending() { return pending != 0; }

}  // namespace milne::harness::execute
