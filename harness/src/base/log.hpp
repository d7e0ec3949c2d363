#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace milne::harness::inline base {

/// What is worth keeping of a failed program's log: its last lines, within about `bytes`, and
/// before them a few that name an error, since a long backtrace may follow the cause. "..." marks a
/// gap.
std::vector<std::string> telling_lines(std::string_view log, std::size_t bytes);

}  // namespace milne::harness::inline base
