#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>

#include "base/console.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "commands/commands.hpp"
#include "commands/shared/sweep_flags.hpp"
#include "gate/gate.hpp"
#include "milne/error.hpp"
#include "model/join.hpp"
#include "model/report_file.hpp"

namespace milne::harness::commands {
namespace {

using namespace gate;

constexpr std::size_t rows_shown = 100;

Tolerances limits_from(const Arguments& arguments) {
  Tolerances limits;
  limits.slack = arguments.real("--slack", 1, 1e6).value_or(limits.slack);
  limits.floor = arguments.real("--floor", 0, 1).value_or(limits.floor);
  limits.order_slack = arguments.real("--order-slack", 0, 100).value_or(limits.order_slack);
  limits.timing = arguments.has("--timing") || arguments.has("--time-slack");
  limits.time_slack = arguments.real("--time-slack", 1, 1e6).value_or(limits.time_slack);
  return limits;
}

bool is_same_report(const std::string& file, const std::string& report) {
  struct stat one {};
  struct stat other {};
  return stat(file.c_str(), &one) == 0 && stat(report_path(report).c_str(), &other) == 0 &&
         S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

void check_flags(const Arguments& arguments) {
  const std::optional<std::string> baseline = arguments.text("--baseline");
  for (const char* flag :
       {"--accept", "--timing", "--time-slack", "--slack", "--floor", "--order-slack"}) {
    if (arguments.has(flag) && !baseline)
      throw InputError(fmt::format("{} needs --baseline FILE", flag));
  }
  std::vector<std::string> inputs = arguments.operands();
  const auto protect_inputs = [&](const char* flag) {
    for (const std::string& input : inputs) {
      if (!arguments.has(flag) || !is_same_report(arguments.required(flag), input)) continue;
      throw InputError(fmt::format("{} {} would overwrite a report; name another file", flag,
                                   in_quotes(arguments.required(flag))));
    }
  };
  if (arguments.has("--accept")) {
    if (*baseline == "-" || is_folder(*baseline)) {
      throw InputError(fmt::format("--baseline is {}; --accept needs a file, such as baseline.json",
                                   in_quotes(*baseline)));
    }
    protect_inputs("--baseline");
  }
  if (baseline) inputs.push_back(*baseline);
  protect_inputs("--junit");
  protect_inputs("--markdown");
}

Report read_baseline(const std::string& path, bool accepting) {
  if (path != "-" && !path_exists(path)) {
    if (accepting) return {};
    throw InputError(fmt::format(
        "the baseline {} does not exist; --accept makes it from the report", in_quotes(path)));
  }
  Report baseline = std::move(read_reports({path}).front().report);
  if (baseline.runs.empty() && !accepting) {
    throw InputError(fmt::format(
        "the baseline {} has no runs, so nothing could fail; --accept fills it from the report",
        in_quotes(path)));
  }
  return baseline;
}

bool has_times(const Report& report) {
  return std::any_of(report.runs.begin(), report.runs.end(),
                     [](const Run& run) { return run.seconds; });
}

void require_times(const Report& report, const char* role, const char* way_out) {
  const auto has = [&](auto property) {
    return std::any_of(report.runs.begin(), report.runs.end(), property);
  };
  if (has([](const Run& run) { return run.error; }) && !has_times(report)) {
    throw InputError(
        fmt::format("timing is asked for, but the {} has no times; {}", role, way_out));
  }
  if (has([](const Run& run) { return run.seconds && run.seconds->shared_load; })) {
    tell(fmt::format("the {}'s times were taken under shared load", role));
  }
}

void check_times(const Report& baseline, const Report& report, bool accepting) {
  require_times(report, "report", "run without --no-timing");
  if (accepting) return;
  require_times(baseline, "baseline", "accept a timed report with --accept --timing");
  if (!baseline.machines.empty() && !report.machines.empty() &&
      baseline.machines[0].cpu != report.machines[0].cpu) {
    tell(fmt::format("the baseline was timed on {} and the report on {}",
                     in_quotes(baseline.machines[0].cpu), in_quotes(report.machines[0].cpu)));
  }
}

void write_file(const std::string& path, std::string_view content) {
  const std::size_t slash = path.rfind('/');
  if (slash != std::string::npos && slash > 0) make_folder(path.substr(0, slash));
  write_atomically(path, content);
}

// Returns what was done. A new commit or compiler alone does not touch the file.
const char* store(Report baseline, const std::string& path, const Report& old) {
  const std::string text = report_text(baseline);
  baseline.machines = old.machines;
  if (report_text(baseline) == read_if_present(path)) return "is up to date";
  write_file(path, text);
  return old.runs.empty() ? "is written" : "is updated";
}

int check(const Arguments& arguments) {
  check_flags(arguments);
  const Tolerances limits = limits_from(arguments);
  const Selection selection = selection_from(arguments);
  const std::optional<std::string> baseline_path = arguments.text("--baseline");
  const bool accepting = arguments.has("--accept");

  std::vector<ReportFile> files = read_reports(arguments.operands());
  Report baseline = baseline_path ? read_baseline(*baseline_path, accepting) : Report{};
  std::vector<const Report*> everything{&baseline};
  for (const ReportFile& file : files) everything.push_back(&file.report);
  selection.require_matches(everything);

  Findings findings;
  for (ReportFile& file : files) {
    selection.narrow(file.report);
    const Findings more = judge_expectations(
        file.report, baseline_path ? FailedRuns::left_to_baseline : FailedRuns::count);
    findings.insert(findings.end(), more.begin(), more.end());
  }
  const bool expectations_met = failures_among(findings) == 0;
  const Report report = joined(std::move(files), Clashes::refused);
  if (limits.timing) check_times(baseline, report, accepting);

  std::string done;
  if (accepting && expectations_met) {
    Report next = accepted(baseline, report, selection, limits);
    if (next.runs.empty())
      throw InputError("the report has no runs, so there is nothing to accept");
    if (has_times(baseline) && !has_times(next))
      tell("the baseline's times are dropped; --timing would renew them");
    const std::string runs = counted(next.runs.size(), "run");
    const char* deed = store(std::move(next), *baseline_path, baseline);
    done = fmt::format("ACCEPTED: {} {}, with {}.\n", printable(*baseline_path), deed, runs);
  }
  if (!baseline.runs.empty()) {
    selection.narrow(baseline);
    const Findings more = compare(baseline, report, limits);
    findings.insert(findings.end(), more.begin(), more.end());
  }
  if (findings.empty() && !accepting) {
    throw InputError(
        "there is nothing to check: give --baseline FILE, or state \"expectations\" in the suite "
        "file");
  }

  const std::size_t most_rows = arguments.has("--all") ? any_number : rows_shown;
  const bool passed = failures_among(findings) == 0;
  print(findings_text(findings, most_rows));
  const std::string failed_runs = failed_runs_text(report);
  if (!failed_runs.empty()) print(failed_runs + '\n');
  print(!done.empty()
            ? done
            : fmt::format("{}: {}\n", passed ? "PASSED" : "FAILED", tally_text(findings)));
  if (const auto path = arguments.text("--junit")) write_file(*path, junit_text(findings));
  if (const auto path = arguments.text("--markdown"))
    write_file(*path, findings_markdown(findings, failed_runs, most_rows));
  if (passed || !done.empty()) return exit_success;
  if (accepting) tell("the baseline is left as it was, since an expectation is not met");
  if (expectations_met) tell("if these changes are intended, repeat the command with --accept");
  return exit_failed_check;
}

}  // namespace

Command check_command() {
  const Tolerances defaults;
  std::vector<Flag> flags{
      {"--baseline", "FILE", "the report to compare with"},
      {"--accept", "", "write the report's results to the baseline"},
      {"--slack", "FACTOR", fmt::format("by which an error may grow (default {})", defaults.slack)},
      {"--floor", "ERROR",
       fmt::format("errors up to this always pass (default {})", defaults.floor)},
      {"--order-slack", "FALL",
       fmt::format("by which an order may fall (default {})", defaults.order_slack)},
      {"--timing", "", "gate the times too; with --accept, keep them in the baseline"},
      {"--time-slack", "FACTOR",
       fmt::format("by which a time may grow (default {}); implies --timing", defaults.time_slack)},
      {"--junit", "FILE", "write every check as JUnit XML"},
      {"--markdown", "FILE", "write a summary in Markdown"},
      {"--all", "", fmt::format("list every change, not only the first {}", rows_shown)}};

  return {
      .name = "check",
      .summary = "gate a report against a baseline and its suite's expectations",
      .usage = "REPORT... [--baseline FILE] [options]",
      .details =
          "Exits 1 if an error has grown past both the floor and the slack, a status has "
          "worsened,\n"
          "an order has fallen, a problem has changed under its name, a row of the baseline is\n"
          "missing, or an expectation is not met. Improvements and new rows are listed and pass.\n"
          "A REPORT is a report.json of 'milne run' or 'milne score', or its folder.",
      .least_operands = 1,
      .most_operands = any_number,
      .flags = with_selection_flags(flags),
      .examples = {"milne check milne-results --baseline baseline.json --accept",
                   "milne check milne-results --baseline baseline.json --junit check.xml"},
      .run = check};
}

}  // namespace milne::harness::commands
