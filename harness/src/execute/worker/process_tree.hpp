// What Linux's /proc tells of processes.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <optional>
#include <vector>

namespace milne::harness::execute {

/// The children of a process, their children, and so on.
std::vector<pid_t> descendants_of(pid_t ancestor);

/// Sums over the processes, with shared pages counted once. One that has gone counts as 0.
std::optional<std::size_t> resident_bytes_over(std::size_t limit,
                                               const std::vector<pid_t>& processes);
std::size_t peak_resident_bytes(const std::vector<pid_t>& processes);

/// Lowers each one's peak to what it holds now. One that is still tidying up after its last reply
/// is given a moment to finish.
void reset_peaks(const std::vector<pid_t>& processes);

}  // namespace milne::harness::execute
