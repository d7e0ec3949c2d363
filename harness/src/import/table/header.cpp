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

// R and pandas name every column but the first, which holds the number of the row. R quotes it,
// and pandas leaves the header blank above it.
bool has_nameless_index(const Line& header, const Line& first_row, const Layout& layout) {
  if (layout.separator != ',' && first_row.text.starts_with("\"1\"")) return true;
  const std::size_t end = first_row.text.find_first_not_of("0123456789");
  return layout.separator == ' ' && end > 0 && end != first_row.text.npos &&
         first_row.text[end] == ' ' && header.text.find_first_not_of(' ') > end;
}

// The names in the columns' places, if their count allows just that.
std::optional<Names> placed(Names names, const Line& line, const Line& first_row,
                            const Layout& layout) {
  const std::size_t width = layout.columns.size();
  if (names.size() + 1 == width && has_nameless_index(line, first_row, layout)) {
    names.insert(names.begin(), "");
  }
  // Runs of tabs that only align leave empty columns, as do the double bars of a drawn table.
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

// One for naming places, and one for naming values. A name above a column of words is neither.
int roles_named(const Names& names, const Layout& layout) {
  bool places = false;
  bool values = false;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names.size() == layout.columns.size() && layout.columns[i] == Content::text) continue;
    const Meaning meaning = meaning_of(names[i]);
    places = places || names_places(meaning) || meaning == Meaning::logarithm;
    values = values || (names_values(meaning) && names[i] != "i");
  }
  return (places ? 1 : 0) + (values ? 1 : 0);
}

// "Q versus tau" is a title, while "tau Q S" and "i,tau,Q" are headers whatever lies below them.
bool is_plainly_header(const Names& names, const Line& line, const Layout& layout) {
  const char separator = layout.separator;
  const bool all_known = std::none_of(names.begin(), names.end(), [](const std::string& name) {
    return meaning_of(name) == Meaning::unknown;
  });
  const bool separated =
      separator != ' ' && !line.comment && line.text.find(separator) != line.text.npos;
  return roles_named(names, layout) == 2 && (all_known || separated);
}

// A name may run over two lines, as "Mean" above "Intensity" or "S" above "(exact)" does. The two
// are joined where that makes a name say more.
void join_with(const Line& other, bool is_above, const Line& first_row, const Layout& layout,
               Header& header) {
  for (const Names& names : readings_of(other, layout.separator)) {
    const std::optional<Names> parts = placed(names, other, first_row, layout);
    if (!parts || std::any_of(names.begin(), names.end(), stands_for_number)) continue;
    for (std::size_t i = 0; i < parts->size(); ++i) {
      std::string& name = header.names[i];
      const std::string joined = is_above ? (*parts)[i] + " " + name : name + " " + (*parts)[i];
      const Meaning meaning = meaning_of(joined);
      const bool vaguer = meaning == Meaning::unknown || meaning == Meaning::other_flux;
      if ((!vaguer && meaning != meaning_of(name)) || has_unit_of_length(joined)) {
        name = trim(joined);
      }
    }
    if (roles_named(header.names, layout) == 2) {
      header.certain = true;
      header.like_prose = false;
    }
    return;
  }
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
      const std::optional<Names> fitted = placed(names, line, first_row, layout);
      const int roles = roles_named(fitted.value_or(names), layout);
      const bool separated = layout.separator != ' ' && &names == &readings.front();
      const bool certain = roles == 2 || (!line.comment && (separated || roles == 1));
      // What a header names counts first, then that it is no comment, and then its nearness.
      int merit = 4 * roles + (line.comment ? 1 : 2);
      if (!fitted) merit = is_plainly_header(names, line, layout) ? 3 : 0;
      // Of several lines between bars, as IPAC's names, types and units are, the first has names.
      const bool first_of_bars = line.text.starts_with('|') && best && best->index == i + 1;
      if (merit > best_merit || (merit == best_merit && first_of_bars)) {
        best =
            Header{i, fitted.value_or(names), fitted.has_value(), certain,
                   roles < 2 && (!separated || std::any_of(names.begin(), names.end(), has_space))};
        best_merit = merit;
      }
    }
  }
  if (!best || !best->fits) return best;
  const Line& line = above[best->index];
  for (const Line& other : above.subspan(best->index - std::min<std::size_t>(best->index, 1))) {
    const bool is_above = other.number + 1 == line.number;
    if ((is_above || other.number == line.number + 1) && other.comment == line.comment) {
      join_with(other, is_above, first_row, layout, *best);
    }
  }
  return best;
}

}  // namespace milne::harness::import
