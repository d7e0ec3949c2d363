// journal.jsonl: each run, on disk as soon as it finishes. It serves --resume of this build only.
#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "base/descriptor.hpp"
#include "execute/sweep/solver_files.hpp"
#include "model/report.hpp"

namespace milne::harness::execute {

struct JournalEntry {
  std::string key;     ///< A digest of everything else that decides the run.
  std::string limits;  ///< Those in force, for a run that met one.
  FileDigests files;
  Run run;
  std::optional<Profile> profile;
};

class Journal {
 public:
  /// Opens it for appending. What it holds stays, so that a forgotten --resume loses nothing.
  Journal(const std::string& folder, const Machine& machine);

  /// Visits the earlier entries, oldest first. A line that a kill or a full disk cut short is
  /// passed over, and its run is done again.
  void replay(const std::function<void(JournalEntry, const Machine&)>& visit) const;

  void append(const JournalEntry& entry);

  /// Keeps only what was appended through this object.
  void forget_earlier_entries();

 private:
  void append_line(const std::string& line);

  std::string path_;
  Descriptor file_;
  std::size_t earlier_bytes_ = 0;
  std::chrono::steady_clock::time_point last_synced_;
};

}  // namespace milne::harness::execute
