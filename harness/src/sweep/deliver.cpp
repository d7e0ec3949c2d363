#include "sweep/deliver.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "present/publish.hpp"
#include "report/report_file.hpp"
#include "support/console.hpp"
#include "support/files.hpp"

namespace milne::harness {

Flag no_plots_flag() { return {"--no-plots", "", "leave out the figures"}; }

void mark_unfinished(const std::string& folder) {
  write_atomically(fmt::format("{}/{}", folder, unfinished_marker), "");
}

void deliver(const Report& report, const std::string& folder, const Arguments& arguments) {
  for (const std::string& name : folder_entries(folder)) {
    const bool is_a_killed_draft = name.starts_with("report.json.") && name.ends_with(".tmp");
    if (is_a_killed_draft) unlink(fmt::format("{}/{}", folder, name).c_str());
  }
  write_atomically(folder + "/report.json", report_text(report));
  unlink(fmt::format("{}/{}", folder, unfinished_marker).c_str());
  publish(report, folder, arguments.has("--no-plots") ? Plots::left_out : Plots::drawn);
  print(summary_text(report));
  tell(fmt::format("wrote {0}/report.json; open {0}/index.html", folder));
}

}  // namespace milne::harness
