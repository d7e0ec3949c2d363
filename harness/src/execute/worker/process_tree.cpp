#include "execute/worker/process_tree.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "base/descriptor.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace milne::harness::execute {
namespace {

bool is_busy(pid_t process) {
  return process != getpid() &&
         read_if_present(fmt::format("/proc/{}/status", process)).find("\nState:\tR") !=
             std::string::npos;
}

std::size_t sum_of(std::string_view field, const char* file, const std::vector<pid_t>& processes) {
  std::size_t kibibytes = 0;
  for (const pid_t process : processes) {
    const std::string text = read_if_present(fmt::format("/proc/{}/{}", process, file));
    const std::size_t place = text.find(field);
    if (place != std::string::npos)
      kibibytes += std::strtoull(&text[place + field.size()], nullptr, 10);
  }
  return kibibytes * 1024;
}

// Each process counts as resident the pages that it shares, as after a fork. Its proportional size
// has only its share of them, but takes longer to read.
std::size_t without_shared_pages(std::size_t bytes, const std::vector<pid_t>& processes) {
  if (processes.size() < 2) return bytes;
  const std::size_t resident = sum_of("\nRss:", "smaps_rollup", processes);
  const std::size_t proportional = sum_of("\nPss:", "smaps_rollup", processes);
  return std::max(bytes + proportional, resident) - resident;
}

}  // namespace

std::vector<pid_t> descendants_of(pid_t ancestor) {
  std::vector<pid_t> family{ancestor};
  for (std::size_t i = 0; i < family.size(); ++i) {
    const std::string threads = fmt::format("/proc/{}/task", family[i]);
    for (const std::string& thread : folder_entries(threads)) {
      const std::string children = read_if_present(fmt::format("{}/{}/children", threads, thread));
      for (const std::string& word : split(children, ' ')) {
        if (const auto child = to_double(word)) family.push_back(static_cast<pid_t>(*child));
      }
    }
  }
  family.erase(family.begin());
  return family;
}

std::optional<std::size_t> resident_bytes_over(std::size_t limit,
                                               const std::vector<pid_t>& processes) {
  std::size_t bytes = sum_of("\nVmRSS:", "status", processes);
  if (bytes > limit) bytes = std::min(bytes, sum_of("\nPss:", "smaps_rollup", processes));
  return bytes > limit ? std::optional(bytes) : std::nullopt;
}

std::size_t peak_resident_bytes(const std::vector<pid_t>& processes) {
  return without_shared_pages(sum_of("\nVmHWM:", "status", processes), processes);
}

void reset_peaks(const std::vector<pid_t>& processes) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(250);
  for (const pid_t process : processes) {
    while (is_busy(process) && std::chrono::steady_clock::now() < deadline) usleep(100);
    const std::string path = fmt::format("/proc/{}/clear_refs", process);
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (file) write_all(file.get(), "5");  // See proc(5).
  }
}

}  // namespace milne::harness::execute
