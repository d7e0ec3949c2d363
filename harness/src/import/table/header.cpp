#include "import/table/header.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/table/names.hpp"

namespace milne::harness::import {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t farthest_header = 100;  // Lines above the first row.
constexpr std::size_t most_surplus_names = 100;

// Where `gap` spaces or a tab part the names, but not inside brackets or before a unit in them.
Names spaced_names(std::string_view text, std::size_t gap) {
  Names names;
  std::size_t spaces = gap;
  int brackets = 0;
  for (const char letter : text) {
    if (letter == ' ' || letter == '\t') {
      spaces += letter == '\t' ? gap : 1;
      continue;
    }
    const bool opens = letter == '(' || letter == '[';
    if (names.empty() || (spaces >= gap && brackets == 0 && !opens)) {
      names.emplace_back();
    } else if (spaces > 0) {
      names.back() += ' ';
    }
    names.back() += letter;
    spaces = 0;
    if (opens) ++brackets;
    if ((letter == ')' || letter == ']') && brackets > 0) --brackets;
  }
  return names;
}

Names separated_names(std::string_view text, char separator) {
  Cells cells;
  split_cells(text, separator, cells);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return {cells.begin(), cells.end()};
}

// The ways to split the line, the rows' own first: a header is often typed less strictly.
std::vector<Names> readings_of(const Line& line, char separator) {
  std::string_view text = line.text;
  if (line.comment) {
    text.remove_prefix(std::min(text.find_first_not_of("#!% \t"), text.size()));
    if (lower_case(text.substr(0, 8)) == "columns:") text.remove_prefix(8);
  }
  text =
      before_comment(text).size() < text.size() && separator == ' ' ? before_comment(text) : text;
  std::vector<Names> readings;
  if (separator != ' ') readings.push_back(separated_names(text, separator));
  for (const char other : separators) {
    if (other != separator && other != ' ' && text.find(other) != text.npos) {
      readings.push_back(separated_names(text, other));
    }
  }
  if (text.find('"') == text.npos) {
    readings.push_back(spaced_names(text, 2));
    readings.push_back(spaced_names(text, 1));
  }
  readings.push_back(separated_names(text, ' '));
  return readings;
}

// The names in the columns' places, if their count allows just that.
std::optional<Names> placed(Names names, const Line& first_row, const Layout& layout) {
  const std::size_t width = layout.columns.size();
  // R names every column but the first, which holds the quoted number of the row.
  if (names.size() + 1 == width && layout.separator != ',' && first_row.text.starts_with("\"1\"")) {
    names.insert(names.begin(), "");
  }
  // Runs of tabs that only align leave empty columns, as do the borders of a drawn table.
  const auto empty = std::count(layout.columns.begin(), layout.columns.end(), Content::nothing);
  if (layout.separator == '\t' || layout.separator == '|') {
    Names filled = names;
    std::erase(filled, "");
    if (filled.size() + empty == width) {
      names.assign(width, "");
      for (std::size_t i = 0, next = 0; i < width; ++i) {
        if (layout.columns[i] != Content::nothing) names[i] = filled[next++];
      }
    }
  }
  if (names.size() < layout.needed || names.size() > width) return std::nullopt;
  names.resize(width);
  return names;
}

bool has_space(const std::string& name) { return name.find(' ') != name.npos; }

// One for naming a depth, and one for naming values.
int roles_named(const Names& names) {
  bool depth = false;
  bool values = false;
  for (const std::string& name : names) {
    const Meaning meaning = meaning_of(name);
    depth = depth || names_depth(meaning) || meaning == Meaning::logarithm;
    values = values || names_values(meaning);
  }
  return (depth ? 1 : 0) + (values ? 1 : 0);
}

// "Q versus tau" is a title, while "tau Q S" and "i,tau,Q" are headers whatever lies below them.
bool is_plainly_header(const Names& names, const Line& line, char separator) {
  const bool all_known = std::none_of(names.begin(), names.end(), [](const std::string& name) {
    return meaning_of(name) == Meaning::unknown;
  });
  const bool separated =
      separator != ' ' && !line.comment && line.text.find(separator) != line.text.npos;
  return roles_named(names) == 2 && (all_known || separated);
}

}  // namespace

std::optional<Header> header_among(std::span<const Line> above, const Line& first_row,
                                   const Layout& layout) {
  std::optional<Header> best;
  int best_merit = 0;
  for (std::size_t i = above.size(); i-- > 0 && above.size() - i <= farthest_header;) {
    const Line& line = above[i];
    const std::vector<Names> readings = readings_of(line, layout.separator);
    for (const Names& names : readings) {
      if (names.size() > layout.columns.size() + most_surplus_names) continue;
      if (std::any_of(names.begin(), names.end(), stands_for_number)) continue;
      const std::optional<Names> fitted = placed(names, first_row, layout);
      const int roles = roles_named(names);
      const bool separated = layout.separator != ' ' && &names == &readings.front();
      const bool certain = roles == 2 || (!line.comment && (separated || roles == 1));
      // What a header names counts first, then that it is no comment, and then its nearness.
      int merit = 4 * roles + (line.comment ? 1 : 2);
      if (!fitted) merit = is_plainly_header(names, line, layout.separator) ? 3 : 0;
      if (merit > best_merit) {
        best =
            Header{i, fitted.value_or(names), fitted.has_value(), certain,
                   roles < 2 && (!separated || std::any_of(names.begin(), names.end(), has_space))};
        best_merit = merit;
      }
    }
  }
  return best;
}

}  // namespace milne::harness::import
