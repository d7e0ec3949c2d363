// What a score does not show, or may show wrongly.
#pragma once

#include "import/score/rounding.hpp"

namespace milne::harness::import {

/// Adds them to `notes`, the gravest first.
void add_notes(const Score& score, const Rounding& rounding, Notes& notes);

}  // namespace milne::harness::import
