#include "execute/sweep/journal.hpp"

#include <fcntl.h>

#include "base/files.hpp"
#include "base/json_writer.hpp"
#include "milne/error.hpp"
#include "model/report_file.hpp"

namespace milne::harness::execute {
namespace {

using namespace std::chrono_literals;

// Only a loss of power can take what was written since.
constexpr auto between_syncs = 5s;

JournalEntry entry_from(const JsonValue& value) {
  JournalEntry entry{value["key"].text(),
                     value["limits"].text(),
                     value.texts_of("files"),
                     run_from(value["run"]),
                     {}};
  if (const auto profile = value.find("profile")) entry.profile = profile_from(*profile);
  return entry;
}

}  // namespace

Journal::Journal(const std::string& folder, const Machine& machine)
    : path_(folder + "/journal.jsonl"),
      file_(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)),
      last_synced_(std::chrono::steady_clock::now()) {
  if (!file_) throw_file_error("write", path_);
  earlier_bytes_ = std::max<off_t>(0, lseek(file_.get(), 0, SEEK_END));
  if (earlier_bytes_ > 0) {  // Its last line may be cut short.
    append_line("");
    ++earlier_bytes_;
  }
  append_line(json_text({{"machine", machine}}));
}

void Journal::replay(const std::function<void(JournalEntry, const Machine&)>& visit) const {
  const std::string text = is_file(path_) ? read_if_present(path_) : "";
  Machine machine;
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos;
       start = end + 1) {
    try {
      const JsonValue line = JsonValue::parse({&text[start], end - start}, path_);
      if (const auto heading = line.find("machine")) {
        machine = machine_from(*heading);
      } else {
        visit(entry_from(line), machine);
      }
    } catch (const InputError&) {
      continue;
    }
  }
}

void Journal::append(const JournalEntry& entry) {
  append_line(json_text({{"key", entry.key},
                         {"limits", entry.limits},
                         {"files", entry.files},
                         {"run", entry.run},
                         {"profile", entry.profile}}));
  if (const auto now = std::chrono::steady_clock::now(); now - last_synced_ > between_syncs) {
    fdatasync(file_.get());
    last_synced_ = now;
  }
}

void Journal::append_line(const std::string& line) {
  if (write_all(file_.get(), line + "\n")) return;
  throw_file_error("write", path_,
                   ". Finished runs are kept: make room, and repeat the command with --resume.");
}

void Journal::forget_earlier_entries() {
  if (earlier_bytes_ == 0) return;
  const std::string text = read_if_present(path_);
  write_atomically(path_, std::string_view(text).substr(std::min(earlier_bytes_, text.size())));
}

}  // namespace milne::harness::execute
