#pragma once

#include <map>
#include <string>

#include "execute/worker/messages.hpp"

namespace milne::harness::execute {

/// The digest of each file.
using FileDigests = std::map<std::string, std::string>;

/// The files that an origin's results depend on, as far as can be told: a plugin's library, or
/// the program and the files that a command names.
class SolverFiles {
 public:
  /// Make it before the origin starts.
  explicit SolverFiles(const Origin& origin);

  /// Ask after a run. A later argument that the solver has itself changed by then is its output,
  /// and is left out.
  const FileDigests& inputs();

  /// For the report: those that have not changed since the start, but for the system's programs,
  /// which may differ from one machine to the next.
  FileDigests own_code() const;

  /// Whether each of these is one of the origin's files, with the same content.
  bool still_match(const FileDigests& earlier) const;

 private:
  void add(const std::string& path);

  FileDigests at_start_;
  std::vector<std::string> in_order_;
  std::optional<FileDigests> inputs_;
};

/// Of a file's content, or of its size and date where it is very large.
std::string file_digest(const std::string& path);

}  // namespace milne::harness::execute
