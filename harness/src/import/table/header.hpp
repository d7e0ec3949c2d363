// Which of the lines above a table's rows names its columns.
#pragma once

#include <span>

#include "import/table/layout.hpp"

namespace milne::harness::import {

struct Header {
  std::size_t index = 0;           ///< Among the lines above the rows.
  std::vector<std::string> names;  ///< One for each column, unless it does not fit.
  bool fits = true;
  bool certain = true;  ///< Otherwise it may be a title with as many words as there are columns.
  bool like_prose = false;  ///< As "Q results" is, which names just one thing.
};

/// It may be a comment, may run over two lines, and may have a row of units below it. One that
/// names a depth and a value but has the wrong count of names is returned as not fitting.
std::optional<Header> header_among(std::span<const Line> above, const Line& first_row,
                                   const Layout& layout);

}  // namespace milne::harness::import
