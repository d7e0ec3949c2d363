#include <csignal>
#include <cstdio>
#include <exception>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "support/console.hpp"
#include "support/files.hpp"
#include "worker/worker.hpp"

namespace {

using namespace milne::harness;

std::vector<Command> commands() {
  return {exact_command(), verify_command(), list_command(),   run_command(), score_command(),
          merge_command(), check_command(),  report_command(), new_command()};
}

}  // namespace

int main(int count, char** words) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails a write, as a full disk does.
  try {
    if (count == 4 && words[1] == worker_flag) return serve({words[2], words[3]});
    const int status = dispatch(commands(), {words + 1, words + count});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw_file_error("write", "standard output");
    }
    return status;
  } catch (const std::bad_alloc&) {
    tell("out of memory");
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return exit_bad_input;
}
