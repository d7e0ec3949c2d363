// The reports that a command line names, as one report.
#pragma once

#include "model/report.hpp"

namespace milne::harness::inline model {

struct ReportFile {
  std::string path;
  Report report;
};

/// Refuses a report that a later command set out to replace, and did not.
void require_up_to_date(const std::vector<std::string>& paths);

/// Such a report only draws a warning here. One without series has them fitted.
std::vector<ReportFile> read_reports(const std::vector<std::string>& paths);

/// What to do where two reports hold the same run, or give one name to different problems.
enum class Clashes {
  refused,
  renamed  ///< The solver or the case gets its report's name in brackets.
};

/// Of several reports, the series are fitted anew and the expectations are left out.
Report joined(std::vector<ReportFile> parts, Clashes clashes);

}  // namespace milne::harness::inline model
