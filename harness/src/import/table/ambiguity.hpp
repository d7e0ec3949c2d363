// Tables in which every cell reads as a number, but perhaps not as the one that was meant.
#pragma once

#include "import/table/table.hpp"

namespace milne::harness::import {

/// Refuses decimal points beside decimal commas, and commas that may all mark thousands.
void require_one_decimal_mark(const Table& table, const std::vector<std::size_t>& columns,
                              const std::vector<std::vector<Numeral>>& numbers);

/// Refuses a file that stops part of the way through a number of a fixed format.
void require_whole_last_cell(const Table& table, std::size_t column,
                             const std::vector<Numeral>& numbers);

/// Whether every `stride`th number only rises, or only falls, along each row and on into the next.
/// The rows are then one list that was wrapped, and not a table.
bool runs_on(const Table& table, std::size_t stride);

/// Refuses a table whose rows are its columns, and pairs of numbers that are several to a line.
void require_one_point_to_a_row(const Table& table);

/// Refuses rows such as "0,5" where one column would do as well as two.
void require_commas_to_separate(const Table& table);

}  // namespace milne::harness::import
