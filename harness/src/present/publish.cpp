#include "present/publish.hpp"

#include <fmt/core.h>

#include "present/results.hpp"
#include "support/console.hpp"
#include "support/files.hpp"

namespace milne::harness {

void publish(const Report& report, const std::string& folder, Plots /*plots*/) {
  make_folder(folder);
  write_atomically(
      folder + "/index.html",
      fmt::format("<!DOCTYPE html>\n<title>Milne</title>\n<p>{} runs</p>\n", report.runs.size()));
}

std::string summary_text(const Report& report) {
  const Results results = results_of(report);
  std::vector<std::vector<std::string>> rows{{"case", "solver", "error", "behaviour", "order"}};
  for (const CaseResults& item : results.cases) {
    for (const Curve& curve : item.curves) {
      const Run* finest = curve.finest();
      const bool has_order = curve.series != nullptr && curve.series->order;
      rows.push_back({item.name, results.solvers[curve.solver],
                      finest != nullptr ? fmt::format("{:.1e}", finest->error->max)
                                        : name_of(curve.runs.back()->status),
                      name_of(curve.behaviour()),
                      has_order ? fmt::format("{:.1f}", *curve.series->order) : ""});
    }
  }
  return aligned(rows, "llrlr");
}

}  // namespace milne::harness
