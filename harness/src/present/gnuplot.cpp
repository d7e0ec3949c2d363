#include "present/gnuplot.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "present/escape.hpp"
#include "report/machine.hpp"
#include "support/descriptor.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

constexpr int not_found = 127;
constexpr unsigned patience_seconds = 300;
constexpr std::size_t most_processes = 4;

struct Process {
  Descriptor log{memfd_create("gnuplot", MFD_CLOEXEC)};
  pid_t id = -1;
};

Process start(const std::string& folder, std::vector<std::string> words) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  Process process;
  const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
  process.id = fork();
  if (process.id == 0) {
    dup2(nothing.get(), STDIN_FILENO);
    dup2(process.log.get(), STDOUT_FILENO);
    dup2(process.log.get(), STDERR_FILENO);
    alarm(patience_seconds);  // It outlives the exec.
    if (chdir(folder.c_str()) == 0) execvp(arguments[0], arguments.data());
    _exit(errno == ENOENT ? not_found : 1);
  }
  return process;
}

std::string finish(const Process& process) {
  if (process.id < 0) return "no figures: gnuplot could not be started";
  int status = 0;
  while (waitpid(process.id, &status, 0) < 0 && errno == EINTR) {
  }
  if (status == 0) return "";
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) {
    return "no figures without gnuplot: install it (Debian and Ubuntu: apt install gnuplot-nox), "
           "then use 'milne report'";
  }
  const std::string log = read_if_present(fmt::format("/proc/self/fd/{}", process.log.get()));
  const std::string cause =
      WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : split(trim(log), '\n').back();
  return "some figures are missing: gnuplot failed: " + abridged(trim(cause), 200);
}

}  // namespace

std::string run_gnuplot(const std::string& folder, const std::vector<std::string>& scripts) {
  // Starting gnuplot costs more than a figure, so each process draws many.
  const std::size_t count = std::min({usable_cores(), most_processes, (scripts.size() + 3) / 4});
  std::vector<Process> processes;
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<std::string> words{"gnuplot", "--default-settings"};
    for (std::size_t j = i; j < scripts.size(); j += count) words.push_back(scripts[j]);
    processes.push_back(start(folder, std::move(words)));
  }
  std::string complaint;
  for (const Process& process : processes) {
    if (std::string own = finish(process); complaint.empty()) complaint = std::move(own);
  }
  return complaint;
}

}  // namespace milne::harness
