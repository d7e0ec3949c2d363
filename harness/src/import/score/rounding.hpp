// How much of an error may come from printing and not from solving. Q has an infinite slope at the
// faces, so that a depth rounded next to the far one can cost far more than its last digit.
#pragma once

#include "import/score/score.hpp"

namespace milne::harness::import {

struct Rounding {
  /// error.max was at least this before the file's numbers were rounded.
  double least_error = 0;

  /// The same if only the values were.
  double least_error_at_these_depths = 0;
};

Rounding rounding_in(const Score& score);

/// The first point at the same depth as the one before it but with another value, jumps of the free
/// term aside.
std::optional<std::size_t> repeated_depth(const Score& score);

}  // namespace milne::harness::import
