#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <optional>
#include <system_error>

#include "execute/worker/process_tree.hpp"
#include "execute/worker/worker.hpp"

namespace milne::harness::execute {
namespace {

// The child's status, or nothing if it is to be stopped.
std::optional<int> watch(pid_t child, int channel, const sigset_t& signals) {
  // With no events asked for, the channel still reports a hang-up.
  std::array<pollfd, 2> watched{{{channel, 0, 0}, {signalfd(-1, &signals, 0), POLLIN, 0}}};
  for (;;) {
    if (poll(watched.data(), watched.size(), -1) < 0) continue;
    signalfd_siginfo arrived{};
    if (watched[0].revents != 0 || read(watched[1].fd, &arrived, sizeof arrived) < 0 ||
        arrived.ssi_signo != SIGCHLD) {
      return std::nullopt;
    }
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == child) return status;
    }
  }
}

// A process may fork between the listing and the kill, hence the loop. One that is not ours to
// kill, such as a set-user-ID program, is given up on.
void kill_descendants(pid_t group) {
  kill(-group, SIGKILL);
  for (int round = 0; round < 10000; ++round) {
    pid_t ended = 0;
    while ((ended = waitpid(-1, nullptr, WNOHANG)) > 0) continue;
    if (ended < 0) return;
    for (const pid_t process : descendants_of(getpid())) kill(process, SIGKILL);
    usleep(round < 10 ? 200 : 1000);
  }
}

[[noreturn]] void end_by(int signal, const sigset_t& mask) {
  std::signal(signal, SIG_DFL);
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  std::raise(signal);
  _exit(1);
}

}  // namespace

void continue_under_a_keeper(int channel) {
  const rlimit no_core_dumps{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_dumps);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  sigset_t signals;
  sigset_t earlier;
  sigemptyset(&signals);
  for (const int signal : {SIGCHLD, SIGTERM, SIGINT, SIGHUP}) sigaddset(&signals, signal);
  sigprocmask(SIG_BLOCK, &signals, &earlier);

  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  setpgid(child, child);  // In both processes, so that it holds before either goes on.
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_SETMASK, &earlier, nullptr);
    return;
  }
  const std::optional<int> status = watch(child, channel, signals);
  kill_descendants(child);
  if (status && WIFEXITED(*status)) _exit(WEXITSTATUS(*status));
  end_by(status ? WTERMSIG(*status) : SIGTERM, earlier);
}

}  // namespace milne::harness::execute
