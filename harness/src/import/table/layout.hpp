// The shape of a table's rows. It is found from the body of the file, so that neither a title with
// numbers in it nor a damaged first row can set it.
#pragma once

#include <optional>

#include "import/table/lines.hpp"

namespace milne::harness::import {

enum class Content { nothing, text, numbers };

struct Layout {
  char separator = ' ';
  std::vector<Content> columns;  ///< What most rows hold in each.
  std::size_t needed = 0;        ///< The count of cells up to the last column of numbers.
};

bool starts_like_number(std::string_view cell);

/// A number, or what a program prints in place of one.
bool stands_for_number(std::string_view cell);

/// The separator and columns that most lines with `least_numbers` numbers share, if there are any.
std::optional<Layout> layout_of(const std::vector<Line>& lines, std::size_t least_numbers);

/// Whether the line has a number in each column of numbers, and none beyond the columns.
bool is_whole_row(const Line& line, const Layout& layout);

/// Whether a line above the first whole row is a damaged row rather than a title.
bool is_damaged_row(const Line& line, const Layout& layout, bool below_header);

}  // namespace milne::harness::import
