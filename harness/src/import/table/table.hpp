// A table of numbers as people save it; docs/score.md lists the forms. From the first row on, every
// line is a row, a comment, a rule or the header again: anything else is refused by its line.
#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "import/table/forms.hpp"
#include "import/table/header.hpp"
#include "import/table/numeral.hpp"

namespace milne::harness::import {

inline constexpr std::size_t largest_table = 512 * mebibyte;

/// What the first rows of a column hold: whole numbers, or even 0, 1, 2 or 1, 2, 3.
enum class Counting { none, whole, by_one };

class Table {
 public:
  /// `text` is decoded, and `name` starts each message. A row has at least `least_numbers` numbers.
  Table(std::string text, std::string name, std::size_t least_numbers,
        const std::optional<LineRange>& range = std::nullopt);
  Table(const Table&) = delete;  // Its lines point into its text.
  Table& operator=(const Table&) = delete;

  const std::string& name() const { return name_; }
  const Layout& layout() const { return layout_; }
  const std::optional<Header>& header() const { return header_; }

  /// What lies above the rows, the header and comments included.
  const std::vector<Line>& above() const { return above_; }
  const std::vector<Line>& rows() const { return rows_; }

  /// The header's name for a column, counted from 0. Empty where it has none.
  std::string column_name(std::size_t column) const;

  /// "column 2 ('Q')".
  std::string column_label(std::size_t column) const;

  /// The numbers of each of these columns, after checking every row.
  std::vector<std::vector<Numeral>> numbers(const std::vector<std::size_t>& columns) const;

  /// A cell of a row that numbers() has checked.
  std::string_view cell(std::size_t row, std::size_t column) const;

  /// The cells of any row, however many it has.
  Cells cells_in_row(std::size_t row) const;

  Counting counting_in(std::size_t column) const;

  /// Whether the file stops in this column of its last row, with no line end.
  bool ends_in(std::size_t column) const;

  [[noreturn]] void refuse(std::size_t row, std::string_view cause) const;

 private:
  void find_rows(std::vector<Line> lines);
  void split_row(std::size_t row, Cells& cells) const;

  std::string text_;
  std::string name_;
  Layout layout_;
  std::optional<Header> header_;
  std::vector<Line> above_;
  std::vector<Line> rows_;
};

}  // namespace milne::harness::import
