#include <algorithm>
#include <utility>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "render/publish.hpp"
#include "render/tables/remarks.hpp"
#include "render/tables/tables.hpp"

namespace milne::harness::render {
namespace {

constexpr std::size_t terminal_width = 100;
constexpr std::size_t terminal_rows = 24;
constexpr std::size_t most_troubles = 16;

std::vector<std::size_t> widths_of(const TextTable& table) {
  std::vector<std::size_t> widths;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    widths.push_back(code_points(table.header[i]).size());
    for (const auto& row : table.rows)
      widths[i] = std::max(widths[i], code_points(row[i].text).size());
  }
  return widths;
}

// The first column, and those from `first` up to `end`.
TextTable columns_of(const TextTable& table, std::size_t first, std::size_t end) {
  TextTable part{first == 1 ? abridged(table.title, terminal_width) : "", {}, {}, {}};
  part.rows.resize(table.rows.size());
  for (std::size_t i = 0; i < end; i = i == 0 ? first : i + 1) {
    part.alignment += table.alignment[i];
    part.header.push_back(table.header[i]);
    for (std::size_t j = 0; j < table.rows.size(); ++j) part.rows[j].push_back(table.rows[j][i]);
  }
  return part;
}

// Columns that do not fit go on below.
std::string folded(const TextTable& table) {
  const std::vector<std::size_t> widths = widths_of(table);
  std::string text;
  for (std::size_t first = 1, end = 2; first < widths.size(); first = end++) {
    std::size_t used = widths[0] + 2 + widths[first];
    while (end < widths.size() && (used += 2 + widths[end]) <= terminal_width) ++end;
    text += as_text(columns_of(table, first, end)) + '\n';
  }
  return text;
}

// The last column goes on in further rows.
std::string with_last_column_wrapped(TextTable table) {
  constexpr std::size_t least_room = 30;
  constexpr std::size_t most_lines = 4;
  const std::vector<std::size_t> widths = widths_of(table);
  std::size_t used = 0;
  for (std::size_t i = 0; i + 1 < widths.size(); ++i) used += widths[i] + 2;
  const std::size_t room = std::max(terminal_width, used + least_room) - used;
  for (std::vector<Cell>& row : std::exchange(table.rows, {})) {
    for (const std::string& line :
         split(trim(wrapped(abridged(row.back().text, most_lines * room), room)), '\n')) {
      row.back().text = abridged(line, room);
      table.rows.push_back(std::exchange(row, std::vector<Cell>(row.size())));
    }
  }
  return as_text(table) + '\n';
}

TextTable ranking(const Results& results) {
  if (results.featured().size() < results.cases.size())
    return shortened(standings_table(results), terminal_rows);
  TextTable table = winners_table(results);
  std::size_t width = 0;
  for (const std::size_t column : widths_of(table)) width += column + 2;
  return width <= terminal_width + 2 ? table : winners_table(results, Costs::left_out);
}

}  // namespace

std::string summary_text(const Report& report) {
  const Results results = results_of(report);
  std::string text;
  for (const TextTable& table : own_solver_tables(results)) text += with_last_column_wrapped(table);
  for (TextTable& table : summary_tables(results))
    text += folded(shortened(std::move(table), terminal_rows));
  if (results.solvers.size() > 1) {
    for (const TextTable& table : whole_and_by_class(results, ranking)) text += folded(table);
  }
  for (TextTable& table : caution_tables(results))
    text += with_last_column_wrapped(shortened(std::move(table), most_troubles));
  const std::string caveats = timing_caveats(report);
  return text + wrapped(extent_text(report, results) + (caveats.empty() ? "." : ". " + caveats));
}

}  // namespace milne::harness::render
