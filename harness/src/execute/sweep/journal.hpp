// journal.jsonl: each run, on disk as soon as it finishes. It serves --resume of this build only.
#pragma once

#include <chrono>
#include <functional>
#include <set>
#include <string>

#include "base/descriptor.hpp"
#include "execute/sweep/solver_files.hpp"
#include "model/report.hpp"

namespace milne::harness::execute {

struct JournalEntry {
  std::string key;     ///< A digest of the solver, the problem and the size.
  std::string build;   ///< A digest of the program.
  std::string limits;  ///< Those in force, for a run that met one.
  FileDigests files;
  Run run;
  std::optional<Profile> profile;
};

inline constexpr const char* journal_name = "journal.jsonl";

/// Whether the file is absent, or starts as a journal does.
bool is_journal(const std::string& path);

/// The runs that a journal's text holds.
std::set<std::string> keys_in(std::string_view journal);

class Journal {
 public:
  /// Opens it for appending. What it holds stays, so that a forgotten --resume loses nothing.
  Journal(const std::string& folder, const Machine& machine);

  /// Visits the earlier entries, oldest first. A line that a kill or a full disk cut short is
  /// passed over, and its run is done again.
  void replay(const std::function<void(JournalEntry, const Machine&)>& visit) const;

  void append(const JournalEntry& entry);

  /// What it held before this object was made.
  std::string earlier_text() const;

  /// Once the sweep is done, keeps each run's latest entry: of every run, or just of this sweep's.
  void tidy(bool with_earlier_entries);

 private:
  void append_line(const std::string& line);

  std::string path_;
  Descriptor file_;
  std::size_t earlier_bytes_ = 0;
  std::chrono::steady_clock::time_point last_synced_;
};

}  // namespace milne::harness::execute
