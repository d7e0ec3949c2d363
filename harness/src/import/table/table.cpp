#include "import/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "import/table/ambiguity.hpp"
#include "import/table/names.hpp"
#include "milne/error.hpp"

namespace milne::harness::import {
namespace {

void require_text(std::string_view text, const std::string& name) {
  const char* kind = text.starts_with("PK\x03\x04")         ? "a workbook or a zip archive"
                     : text.starts_with("\xd0\xcf\x11\xe0") ? "a workbook"
                     : text.starts_with("\x1f\x8b")         ? "compressed with gzip"
                     : text.starts_with("\x93NUMPY")        ? "a NumPy array"
                     : text.starts_with("\x89HDF")          ? "an HDF5 file"
                                                            : nullptr;
  if (kind != nullptr) {
    throw InputError(fmt::format("{} is {}; save the table as text, such as CSV", name, kind));
  }
}

bool is_stars(const Line& line) { return trim(line.text).find_first_not_of('*') == line.text.npos; }

// Alone, a line of stars is a row that overflowed. Two that frame some words are a banner.
void erase_banner(std::vector<Line>& lines, const Layout& layout) {
  const auto is_row = [&](const Line& line) {
    return is_whole_row(line, layout) || is_damaged_row(line, layout, false);
  };
  const auto top = std::find_if(lines.begin(), lines.end(), is_row);
  if (top == lines.end() || !is_stars(*top)) return;
  const auto bottom = std::find_if(top + 1, lines.end(), is_row);
  if (bottom == lines.end() || bottom == top + 1 || bottom->text != top->text) return;
  lines.erase(bottom);
  lines.erase(top);
}

bool is_summary(std::string_view label) {
  const std::string word = lower_case(label.substr(0, 8));
  return word == "total" || word == "sum" || word == "mean" || word == "average";
}

[[noreturn]] void refuse_without_rows(const std::vector<Line>& lines, const std::string& name,
                                      std::size_t least_numbers) {
  const std::string need = fmt::format("a row needs {}, between commas, semicolons, tabs or spaces",
                                       counted(least_numbers, "number"));
  const auto last =
      std::find_if(lines.rbegin(), lines.rend(), [](const Line& line) { return !line.comment; });
  if (last == lines.rend()) {
    throw InputError(fmt::format("{} has no rows: it {}", name,
                                 lines.empty() ? "is empty" : "holds only comments"));
  }
  for (const Line& line : lines) {
    if (line.text.find('\0') != line.text.npos) {
      throw InputError(name + " has no rows: it is binary; save the table as text, such as CSV");
    }
  }
  if (trim(last->text).find_first_not_of("* \t,;") == last->text.npos) {
    refuse_line(name, last->number, "the row " + fault_of(trim(last->text)));
  }
  const auto first = std::find_if(lines.begin(), lines.end(), [](const Line& line) {
    return !line.comment && line.text.find_first_of("0123456789") != line.text.npos;
  });
  const Line& shown = first != lines.end() ? *first : *last;
  throw InputError(fmt::format("{} has no rows: line {} is {}, and {}", name, shown.number,
                               in_quotes(trim(shown.text).substr(0, 60)), need));
}

[[noreturn]] void refuse_header(const Table& table, std::string_view cause) {
  refuse_line(table.name(), table.above()[table.header()->index].number, cause);
}

// The column that the header gives to this argument. "tau" goes by each name of a depth.
std::optional<std::size_t> column_named(const Table& table, std::string_view argument) {
  if (!table.header()) return std::nullopt;
  const std::vector<std::string>& names = table.header()->names;
  const auto where = [&](const auto& test) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (test(names[i])) found.push_back(i);
    }
    return found;
  };
  const auto meaning = [](Meaning wanted) {
    return [wanted](const std::string& name) { return meaning_of(name) == wanted; };
  };
  const bool depth = names_depth(meaning_of(argument));
  std::vector<std::size_t> found =
      depth ? where(meaning(Meaning::optical_depth))
            : where([&](const std::string& name) { return lower_case(name) == argument; });
  if (depth && found.empty()) found = where(meaning(Meaning::depth));
  if (found.empty()) return std::nullopt;
  if (found.size() > 1) {
    refuse_header(table, fmt::format("columns {} and {} both name {}; rename one", found[0] + 1,
                                     found[1] + 1, argument));
  }
  if (!table.header()->fits && found[0] > 0) {
    refuse_header(table, fmt::format("the header has {}, but the rows have {}; name each column",
                                     counted(names.size(), "name"),
                                     counted(table.layout().columns.size(), "cell")));
  }
  return found[0];
}

bool names_row_number(const std::string& name) {
  constexpr std::string_view usual = " i j k n no index idx id row layer level ";
  return usual.find(" " + lower_case(name) + " ") != usual.npos;
}

std::size_t column_of_points(const Table& table, std::string_view argument) {
  const std::vector<Content>& columns = table.layout().columns;
  const auto first = static_cast<std::size_t>(
      std::find(columns.begin(), columns.end(), Content::numbers) - columns.begin());
  const std::optional<std::size_t> named = column_named(table, argument);
  if (!named) {
    if (meaning_of(table.column_name(first)) == Meaning::logarithm && table.header()->certain) {
      refuse_header(table,
                    table.column_label(first) +
                        " seems to hold logarithms; write the points themselves, or rename it");
    }
    return first;
  }
  // The title "Optical depth" does not name two columns, but "i tau" does.
  if (*named > first && table.layout().separator == ' ' && table.header()->like_prose &&
      !names_row_number(table.column_name(first))) {
    refuse_header(table, fmt::format("is this a title, or are the points in {}? Delete the line, "
                                     "or put commas between the columns",
                                     table.column_label(*named)));
  }
  return *named;
}

}  // namespace

Table::Table(std::string text, std::string name, std::size_t least_numbers)
    : text_(without_typography(std::move(text))), name_(std::move(name)) {
  require_text(text_, name_);
  std::vector<Line> lines = lines_of(text_, name_);
  const std::optional<Layout> layout = layout_of(lines, least_numbers);
  if (!layout) refuse_without_rows(lines, name_, least_numbers);
  layout_ = *layout;
  erase_banner(lines, layout_);
  find_rows(std::move(lines));
}

void Table::find_rows(std::vector<Line> lines) {
  auto first = std::find_if(lines.begin(), lines.end(),
                            [&](const Line& line) { return is_whole_row(line, layout_); });
  if (first == lines.end()) refuse_without_rows(lines, name_, layout_.needed);

  // Rows may start earlier, with damaged ones. Only a sure header has none above it.
  const Line whole_row = *first;
  header_ = header_among({lines.begin(), first}, whole_row, layout_);
  const bool headed = header_ && header_->certain;
  const auto start = lines.begin() + (headed ? static_cast<long>(header_->index) + 1 : 0);
  const std::string row_count = std::to_string(
      std::count_if(first, lines.end(), [](const Line& line) { return !line.comment; }));
  first = std::find_if(start, first, [&](const Line& line) {
    return trim(line.text) != row_count && is_damaged_row(line, layout_, headed);
  });
  if (!headed) header_ = header_among({lines.begin(), first}, whole_row, layout_);

  above_.assign(lines.begin(), first);
  lines.erase(lines.begin(), first);
  std::erase_if(lines, [&](const Line& line) {
    return line.comment || (headed && line.text == above_[header_->index].text);
  });
  rows_ = std::move(lines);
}

std::string Table::column_name(std::size_t column) const {
  return header_ && header_->fits ? header_->names.at(column) : "";
}

std::string Table::column_label(std::size_t column) const {
  const std::string name = column_name(column);
  return fmt::format("column {}{}", column + 1, name.empty() ? "" : " (" + in_quotes(name) + ")");
}

void Table::split_row(std::size_t row, Cells& cells) const {
  const std::string_view text = rows_[row].text;
  if (!split_cells(before_comment(text), layout_.separator, cells)) {
    refuse(row, "a quote is not closed; is the row cut off, or does a cell hold a line break?");
  }
  const std::size_t width = layout_.columns.size();
  const auto refuse_count = [&](std::string_view question) {
    refuse(row, fmt::format("{} has {} where other rows have {}; {}",
                            in_quotes(trim(text).substr(0, 60)), counted(cells.size(), "cell"),
                            width, question));
  };
  if (cells.size() < layout_.needed) {
    if (is_stars(rows_[row])) {
      refuse(row, "the row " + fault_of(trim(text)));
    }
    refuse_count("is it cut off? If it is not a row, start it with #");
  }
  if (layout_.columns.front() == Content::text && is_summary(cells.front())) {
    refuse(row, in_quotes(cells.front()) + " seems to sum up the rows; start its line with #");
  }
  // Between spaces, a remark in the last column may have any number of words.
  const bool aligned = layout_.separator == ' ';
  const bool remarks = aligned && layout_.columns.back() == Content::text;
  for (std::size_t i = width; i < cells.size(); ++i) {
    if (remarks ? stands_for_number(cells[i]) : !cells[i].empty()) {
      refuse_count("does a number hold a separator? If it is not a row, start it with #");
    }
  }
  // There, a cell that is left blank would shift the next ones into its place.
  if (remarks && !stands_for_number(cells[layout_.needed - 1])) {
    refuse(row, column_label(layout_.needed - 1) + " " + fault_of(cells[layout_.needed - 1]));
  }
}

std::vector<std::vector<Numeral>> Table::numbers(const std::vector<std::size_t>& columns) const {
  std::vector<std::vector<Numeral>> numbers(columns.size());
  for (std::vector<Numeral>& column : numbers) column.reserve(rows_.size());
  Cells cells;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    split_row(row, cells);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view cell = columns[i] < cells.size() ? cells[columns[i]] : "";
      const std::optional<Numeral> number = to_numeral(cell);
      if (!number && row > 0 && meaning_of(cell) != Meaning::unknown) {
        refuse(row,
               fmt::format("{} seems to start a table, but line {} was a row already; keep one "
                           "table to a file, and start other lines of numbers with #",
                           in_quotes(cell), rows_.front().number));
      }
      if (!number) refuse(row, column_label(columns[i]) + " " + fault_of(cell));
      numbers[i].push_back(*number);
    }
  }
  require_one_decimal_mark(*this, columns, numbers);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    require_whole_last_cell(*this, columns[i], numbers[i]);
  }
  return numbers;
}

std::string_view Table::cell(std::size_t row, std::size_t column) const {
  Cells cells;
  split_row(row, cells);
  return cells.at(column);
}

bool Table::ends_in(std::size_t column) const {
  const std::string_view last = cell(rows_.size() - 1, column);
  return last.data() + last.size() == text_.data() + text_.size();
}

void Table::refuse(std::size_t row, std::string_view cause) const {
  refuse_line(name_, rows_[row].number, cause);
}

std::vector<std::string> read_points(const std::string& path, std::string_view argument) {
  const Table table(read_text(path, largest_table), file_label(path), 1);
  require_commas_to_separate(table);
  const std::size_t column = column_of_points(table, argument);
  std::vector<std::string> cells(table.numbers({column}).front().size());
  for (std::size_t row = 0; row < cells.size(); ++row) {
    cells[row] = plain_decimal(table.cell(row, column));
  }
  return cells;
}

}  // namespace milne::harness::import
