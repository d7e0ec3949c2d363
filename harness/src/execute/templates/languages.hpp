// The languages that `milne new` writes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "execute/templates/new_files.hpp"

namespace milne::harness::execute {

struct Language {
  std::string name;
  std::vector<std::string> files;  ///< Within the folder. The first is the one to edit.

  /// Shell commands, in which {0} is the folder. A plugin has the first, and a process the second.
  std::string_view build;
  std::string_view start;
};

/// Throws InputError for an unknown name.
Language find_language(std::string_view name);

std::vector<NewFile> template_files(const Language& language, const std::string& folder);

/// Shell commands, one to a line, that build the solver in the folder and run it on one problem.
std::string first_commands(const Language& language, const std::string& folder);

}  // namespace milne::harness::execute
