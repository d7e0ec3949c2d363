// A score with all that must be said about it.
#pragma once

#include "import/score/diagnosis.hpp"
#include "import/score/rounding.hpp"

namespace milne::harness::import {

struct Verdict {
  Score score;
  Rounding rounding;
  Notes notes;
  std::optional<Diagnosis> diagnosis;
  std::optional<double> tolerance;

  /// Judged at the numbers as they are printed.
  bool passed() const { return !tolerance || score.proven_error() <= *tolerance; }
};

/// The table must outlive the verdict. Where its depths are refused, the message has a diagnosis.
Verdict verdict_on(const Table& table, const Wishes& wishes, const Reference& reference,
                   std::optional<double> tolerance);

/// Adds the diagnosis, as the first of the notes. A series needs it for one table only.
void diagnose(Verdict& verdict);

}  // namespace milne::harness::import
