#include "execute/sweep/journal.hpp"

#include <fcntl.h>

#include "base/files.hpp"
#include "base/json_writer.hpp"
#include "base/text.hpp"
#include "milne/error.hpp"
#include "model/report_file.hpp"

#include <fstream>

namespace milne::harness::execute {
namespace {

using namespace std::chrono_literals;

// Only a loss of power can take what was written since.
constexpr auto between_syncs = 5s;

constexpr std::string_view heading_start = R"({"machine": )";
constexpr std::string_view entry_start = R"({"key": )";

// Empty for a heading, and for a line that was cut short. A large journal is slow to parse.
std::string key_in(std::string_view line) {
  const bool is_entry =
      line.starts_with(entry_start) && (line.ends_with("]}}") || line.ends_with("null}"));
  return std::string(is_entry ? line.substr(0, line.find(',')) : "");
}

JournalEntry entry_from(const JsonValue& value) {
  JournalEntry entry{value["key"].text(),     value.text_or("build"), value["limits"].text(),
                     value.texts_of("files"), run_from(value["run"]), {}};
  if (const auto profile = value.find("profile")) entry.profile = profile_from(*profile);
  return entry;
}

}  // namespace

bool is_journal(const std::string& path) {
  std::string start(heading_start.size(), ' ');
  start.resize(std::ifstream(path).read(start.data(), std::ssize(start)).gcount());
  return heading_start.starts_with(start);
}

std::set<std::string> keys_in(std::string_view journal) {
  std::set<std::string> keys;
  for (const std::string& line : split(journal, '\n')) keys.insert(key_in(line));
  keys.erase("");
  return keys;
}

Journal::Journal(const std::string& folder, const Machine& machine)
    : path_(folder + "/" + journal_name),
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
                         {"build", entry.build},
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

std::string Journal::earlier_text() const {
  return earlier_bytes_ == 0 ? "" : read_if_present(path_).substr(0, earlier_bytes_);
}

void Journal::tidy(bool with_earlier_entries) {
  if (earlier_bytes_ == 0) return;
  const std::vector<std::string> lines =
      split(read_if_present(path_).erase(0, with_earlier_entries ? 0 : earlier_bytes_), '\n');
  std::map<std::string, const std::string*> latest;
  for (const std::string& line : lines) latest[key_in(line)] = &line;
  std::string text;
  std::string heading;  // Written only above an entry that stays.
  for (const std::string& line : lines) {
    if (line.starts_with(heading_start)) heading = line + '\n';
    const std::string key = key_in(line);
    if (!key.empty() && latest[key] == &line) text += std::exchange(heading, "") + line + '\n';
  }
  write_atomically(path_, text);
}

}  // namespace milne::harness::execute
