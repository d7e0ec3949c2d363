// A score as a person, a script and the gate each take it.
#pragma once

#include "import/score/rounding.hpp"
#include "model/report.hpp"

namespace milne::harness::import {

struct Verdict {
  const Score& score;
  Rounding rounding;
  Notes notes;
  std::optional<double> tolerance;

  /// Judged at the numbers as they are printed.
  bool passed() const { return !tolerance || score.errors.max <= *tolerance; }
};

std::string verdict_text(const Verdict& verdict);
std::string verdict_json(const Verdict& verdict);

/// One run, of a solver of the kind "file" with this name.
Report verdict_report(const Verdict& verdict, const std::string& solver);

}  // namespace milne::harness::import
