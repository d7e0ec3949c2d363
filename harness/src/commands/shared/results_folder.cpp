#include "commands/shared/results_folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "base/console.hpp"
#include "base/files.hpp"
#include "model/report_file.hpp"
#include "render/publish.hpp"

namespace milne::harness::commands {

Flag no_plots_flag() { return {"--no-plots", "", "leave out the figures"}; }

render::Plots plots_from(const Arguments& arguments) {
  return arguments.has("--no-plots") ? render::Plots::left_out : render::Plots::drawn;
}

void mark_unfinished(const std::string& folder) {
  write_atomically(fmt::format("{}/{}", folder, unfinished_marker), "");
}

void write_results(const Report& report, const std::string& folder, const Arguments& arguments) {
  for (const std::string& name : folder_entries(folder)) {
    const bool is_a_killed_draft = name.starts_with("report.json.") && name.ends_with(".tmp");
    if (is_a_killed_draft) unlink(fmt::format("{}/{}", folder, name).c_str());
  }
  write_atomically(folder + "/report.json", report_text(report));
  unlink(fmt::format("{}/{}", folder, unfinished_marker).c_str());
  render::publish(report, folder, plots_from(arguments));
  print(render::summary_text(report));
  tell(fmt::format("wrote {0}/report.json; open {0}/index.html", folder));
}

}  // namespace milne::harness::commands
