#include "sweep/memory.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "support/files.hpp"
#include "support/text.hpp"

namespace milne::harness {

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

}  // namespace milne::harness
