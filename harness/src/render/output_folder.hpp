#pragma once

#include <set>
#include <string>
#include <string_view>

namespace milne::harness::render {

/// Refuses a folder with an index.html, plots/ or tables/ that Milne did not make.
void require_nothing_in_the_way(const std::string& folder);

[[noreturn]] void refuse_to_replace(const std::string& path);

/// The plots/ and tables/ of a folder. A list of what Milne wrote there lets a later call remove
/// what has gone stale, and nothing of the user's.
class OutputFolder {
 public:
  /// Makes the folder, and removes the files of the last call that have not been edited since.
  explicit OutputFolder(std::string path);

  std::string path_of(const std::string& name) const { return path_ + '/' + name; }

  /// `name` is "plots/FILE" or "tables/FILE".
  void write(const std::string& name, std::string_view content);

  /// Lists a file that another program will write, and clears the way for it.
  void expect(const std::string& name) { clear_the_way(name, ""); }

  /// A name for files, as close to `wanted` as is safe on any system, and unlike any given before.
  std::string fresh_stem(std::string_view wanted);

 private:
  void clear_the_way(const std::string& name, const std::string& digest);

  std::string path_;
  std::set<std::string> stems_;
};

}  // namespace milne::harness::render
