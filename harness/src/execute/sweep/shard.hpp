// Which part of a sweep this process takes.
#pragma once

#include <string>
#include <string_view>

#include "model/report.hpp"

namespace milne::harness::execute {

/// "2/8", counted from 1.
Shard parse_shard(std::string_view text);

/// From a Slurm array, a Slurm task or an MPI rank; an array of runs with several tasks each has
/// a part for every task. Throws InputError outside all of them.
Shard shard_from_environment();

/// As the launcher says, this one included.
std::size_t tasks_on_this_machine();

/// Refuses a folder with parts of another count, as when only some indices are submitted again.
void require_one_split(const std::string& folder, const Shard& shard);

/// "shard-2-of-8".
std::string folder_name(const Shard& shard);
bool is_shard_folder_name(std::string_view name);

}  // namespace milne::harness::execute
