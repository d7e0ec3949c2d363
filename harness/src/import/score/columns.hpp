// Which column of a table holds the depths, which the values, and what those are.
#pragma once

#include "import/score/note.hpp"
#include "import/table/table.hpp"
#include "model/measurement.hpp"

namespace milne::harness::import {

/// What the user said. A column is a name, or a number counted from 1.
struct Wishes {
  std::optional<std::string> depth_column;
  std::optional<std::string> value_column;
  std::optional<Quantity> quantity;
};

struct Columns {
  std::size_t depth = 0;
  std::size_t value = 1;
  Quantity quantity;
};

/// By the user's word, else by the usual names, else by place if there are just two columns of
/// numbers. Anything less sure is refused with a list of the columns.
Columns choose_columns(const Table& table, const Wishes& wishes, Notes& notes);

}  // namespace milne::harness::import
