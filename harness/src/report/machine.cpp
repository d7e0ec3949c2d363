#include "report/machine.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <sys/utsname.h>

#include <array>
#include <ctime>

#include "report/build_facts.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

std::string processor_name() {
  for (const std::string& line : split(read_if_present("/proc/cpuinfo"), '\n')) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

}  // namespace

Machine this_machine() {
  utsname system{};
  uname(&system);
  return {.version = build_facts.version,
          .commit = build_facts.commit,
          .compiler = build_facts.compiler,
          .flags = build_facts.flags,
          .cpu = processor_name(),
          .threads = usable_cores(),
          .system = fmt::format("{} {} {}", system.sysname, system.release, system.machine),
          .host = system.nodename};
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

}  // namespace milne::harness
