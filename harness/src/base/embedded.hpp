#pragma once

#include <map>
#include <string_view>

namespace milne::harness::inline base {

/// Files compiled into the program by milne_embed(): the content of each path.
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

}  // namespace milne::harness::inline base
