#include <csignal>
#include <cstdio>
#include <exception>

#include "base/console.hpp"
#include "base/files.hpp"
#include "commands/cli/command.hpp"
#include "commands/commands.hpp"
#include "execute/worker/worker.hpp"

namespace {

using namespace milne::harness;

using namespace milne::harness::commands;

std::vector<Command> all_commands() {
  return {exact_command(), verify_command(), list_command(),   run_command(), score_command(),
          merge_command(), check_command(),  report_command(), new_command()};
}

}  // namespace

int main(int count, char** words) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails a write, as a full disk does.
  try {
    if (count == 4 && words[1] == execute::worker_flag) return execute::serve({words[2], words[3]});
    const int status = dispatch(all_commands(), {words + 1, words + count});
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
