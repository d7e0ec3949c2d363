#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace milne::harness::inline base {

/// A result, to standard output as it stands. Pass users' text through printable() first.
void print(std::string_view text);

/// "milne: MESSAGE" as one printable line on standard error.
void tell(std::string_view message);

/// Rows of printable cells in aligned columns. `alignment` has an 'l' or an 'r' for each column.
std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

}  // namespace milne::harness::inline base
