// The forms in which a table is saved, each rewritten as plain lines of cells, so that one reader
// serves them all. A line keeps its number wherever the form has one row to a line.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace milne::harness::import {

/// Both ends are included, and count from 1.
struct LineRange {
  std::size_t first = 1;
  std::size_t last = 1;
};

/// `text` is decoded, and `name` starts each message. Lines outside the range are left empty.
std::string plain_text(std::string text, const std::string& name,
                       const std::optional<LineRange>& range = std::nullopt);

}  // namespace milne::harness::import
