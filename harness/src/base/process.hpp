// Starting processes, and saying how they ended.
#pragma once

#include <sys/types.h>

#include <string>
#include <utility>
#include <vector>

#include "base/descriptor.hpp"

namespace milne::harness::inline base {

/// Two connected descriptors that no child inherits by accident.
struct Link {
  Descriptor reader;
  Descriptor writer;
};

Link make_pipe();
Link make_socket_pair();
void make_non_blocking(const Descriptor& descriptor);

enum class Group { shared, own };

/// Starts `program`, which is sought on PATH, with default signal handling. For each pair, the
/// child has our descriptor `first` under the number `second`; they are applied in order. Throws
/// std::system_error.
pid_t spawn(const char* program, const std::vector<std::string>& arguments,
            const std::vector<std::pair<int, int>>& descriptors, Group group,
            const std::string& folder = "");

/// Whether a signal ended it that a user or a batch system sends, and no fault of its own raises.
bool was_stopped_from_outside(int wait_status);

/// "exited with status 3" or "was killed by signal 11 (Segmentation fault)", from waitpid's status.
std::string how_it_ended(int wait_status);

}  // namespace milne::harness::inline base
