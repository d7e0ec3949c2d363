// Which column of a table holds the places, which the values, and what those are.
#pragma once

#include "import/score/note.hpp"
#include "import/score/reading.hpp"

namespace milne::harness::import {

/// By the user's word, else by the usual names, else by place if just two columns of numbers are
/// left. Anything less sure is refused with a list of the columns.
Reading reading_of(const Table& table, const Wishes& wishes, Notes& notes);

/// Refuses lengths and logarithms that no flag turns into optical depths.
void require_optical_depths(const Table& table, const Reading& reading, const Wishes& wishes);

}  // namespace milne::harness::import
