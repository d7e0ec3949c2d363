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

}  // namespace milne::harness::execute
