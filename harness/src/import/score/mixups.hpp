// A large error is more often a mix-up than a bad solver. Each reading that would explain it is
// tried on a sample of the points.
#pragma once

#include "import/score/score.hpp"

namespace milne::harness::import {

/// Another quantity, other units, depths from the other face, or the columns swapped.
std::optional<Note> likely_mixup(const Score& score);

}  // namespace milne::harness::import
