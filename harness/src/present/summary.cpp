#include <algorithm>

#include "present/escape.hpp"
#include "present/glance.hpp"
#include "present/leaderboard.hpp"
#include "present/publish.hpp"
#include "present/remarks.hpp"

namespace milne::harness {
namespace {

constexpr std::size_t terminal_width = 100;
constexpr std::size_t terminal_rows = 24;
constexpr std::size_t most_troubles = 12;

std::vector<std::size_t> widths_of(const Sheet& sheet) {
  std::vector<std::size_t> widths;
  for (std::size_t i = 0; i < sheet.header.size(); ++i) {
    widths.push_back(code_points(sheet.header[i]).size());
    for (const auto& row : sheet.rows)
      widths[i] = std::max(widths[i], code_points(row[i].text).size());
  }
  return widths;
}

// The first column, and those from `first` up to `end`.
Sheet columns_of(const Sheet& sheet, std::size_t first, std::size_t end) {
  Sheet part{first == 1 ? abridged(sheet.title, terminal_width) : "", {}, {}, {}};
  part.rows.resize(sheet.rows.size());
  for (std::size_t i = 0; i < end; i = i == 0 ? first : i + 1) {
    part.alignment += sheet.alignment[i];
    part.header.push_back(sheet.header[i]);
    for (std::size_t j = 0; j < sheet.rows.size(); ++j) part.rows[j].push_back(sheet.rows[j][i]);
  }
  return part;
}

// Columns that do not fit go on below.
std::string folded(const Sheet& sheet) {
  const std::vector<std::size_t> widths = widths_of(sheet);
  std::string text;
  for (std::size_t first = 1, end = 2; first < widths.size(); first = end++) {
    std::size_t used = widths[0] + 2 + widths[first];
    while (end < widths.size() && (used += 2 + widths[end]) <= terminal_width) ++end;
    text += as_text(columns_of(sheet, first, end)) + '\n';
  }
  return text;
}

// The last column is cut to fit.
std::string clipped(Sheet sheet) {
  if (sheet.rows.empty()) return "";
  const std::vector<std::size_t> widths = widths_of(sheet);
  std::size_t used = 0;
  for (std::size_t i = 0; i + 1 < widths.size(); ++i) used += widths[i] + 2;
  const std::size_t room = std::max(terminal_width, used + 30) - used;
  for (auto& row : sheet.rows) row.back().text = abridged(row.back().text, room);
  return as_text(sheet) + '\n';
}

Sheet ranking(const Results& results) {
  if (results.featured().size() < results.cases.size())
    return shortened(standings_sheet(results), terminal_rows);
  Sheet sheet = winners_sheet(results);
  std::size_t width = 0;
  for (const std::size_t column : widths_of(sheet)) width += column + 2;
  return width <= terminal_width + 2 ? sheet : winners_sheet(results, Costs::left_out);
}

}  // namespace

std::string summary_text(const Report& report) {
  const Results results = results_of(report);
  std::string text;
  for (Sheet& sheet : glance_sheets(results))
    text += folded(shortened(std::move(sheet), terminal_rows));
  if (results.solvers.size() > 1) text += folded(ranking(results));
  text += clipped(shortened(stalls_sheet(results), most_troubles));
  text += clipped(shortened(failures_sheet(results), most_troubles));
  text += clipped(shortened(notes_sheet(results), most_troubles));
  const std::string caveats = timing_caveats(report);
  return text + wrapped(extent_text(report, results) + (caveats.empty() ? "." : ". " + caveats));
}

}  // namespace milne::harness
