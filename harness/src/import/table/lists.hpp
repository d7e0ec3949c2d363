// Tables that are saved as lists: in brackets, as JSON, Python and NumPy print them, or as the
// variables of an Octave text file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace milne::harness::import {

/// The table as lines of cells, or nothing where the text is in neither form. A list within a list
/// is a row, and one that stands alone is a column.
std::optional<std::string> from_lists(std::string_view text, const std::string& name);

}  // namespace milne::harness::import
