// The working solvers that `milne new` writes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace milne::harness::execute {

struct NewFile {
  std::string path;  ///< It has a folder.
  std::string_view content;
};

/// Writes all of the files, making their folders, or throws InputError and leaves none of them.
/// It never replaces a file or writes through a link to one.
void create_files(const std::vector<NewFile>& files);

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

/// The text as one word, quoted only if it must be.
std::string shell_word(std::string_view text);

/// "milne" where PATH leads to this very program, and otherwise its full path.
std::string this_program();

}  // namespace milne::harness::execute
