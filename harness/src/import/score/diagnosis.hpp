// A large error is more often a misunderstanding than a bad solver. One search tries the plausible
// ones, alone and together, on a sample of the rows.
#pragma once

#include "import/score/note.hpp"
#include "import/score/score.hpp"

namespace milne::harness::import {

struct Diagnosis {
  Note note;
  std::vector<std::string> flags;  ///< Words to add to the command, or to put in place of its own.
  double error = 0;                ///< error.max with them.
};

/// The reading that explains the error of this score far better than the user's, if any does.
std::optional<Diagnosis> diagnosis_of(const Score& score);

/// The same for a table that the user's reading cannot even place in the slab.
std::optional<Diagnosis> diagnosis_of(const Table& table, const Numbers& numbers,
                                      const Reading& reading, const Reference& reference);

}  // namespace milne::harness::import
