#include "base/system.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "base/files.hpp"
#include "base/text.hpp"

namespace milne::harness::inline base {

std::size_t machine_memory() {
  double bytes = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
  // Each line is "ID:CONTROLLERS:PATH"; version 2 names no controllers. Any ancestor may set a
  // limit.
  for (const std::string& line : split(read_if_present("/proc/self/cgroup"), '\n')) {
    const std::vector<std::string> fields = split(line, ':');
    if (fields.size() != 3 || (!fields[1].empty() && fields[1] != "memory")) continue;
    std::string folder = "/sys/fs/cgroup/" + fields[1];
    for (const std::string& name : split(fields[2], '/')) {
      folder += "/" + name;
      const std::string limit = read_if_present(
          fmt::format("{}/memory.{}", folder, fields[1].empty() ? "max" : "limit_in_bytes"));
      bytes = std::min(bytes, to_double(trim(limit)).value_or(bytes));
    }
  }
  return static_cast<std::size_t>(bytes);
}

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

std::string timestamp() {
  const std::time_t now = std::time(nullptr);
  std::tm utc{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &utc));
  return text.data();
}

}  // namespace milne::harness::inline base
