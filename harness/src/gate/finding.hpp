// The outcome of one check: of a run, of a series' order, or of an expectation.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace milne::harness::gate {

/// The gravest first. Those before `improved` fail the gate.
enum class FindingKind {
  broken,         ///< The status is worse.
  less_accurate,  ///< An error has grown.
  more_unknowns,  ///< And the error has not fallen to match.
  lower_order,
  unmet,  ///< An expectation.
  not_comparable,
  missing,
  slower,
  improved,
  changed,
  added,
  unchanged
};

inline bool fails(FindingKind outcome) { return outcome < FindingKind::improved; }

struct Judgement {
  FindingKind outcome = FindingKind::unchanged;
  std::string detail{};
  double gravity = 0;  ///< Ranks the findings of one outcome.
};

struct Finding {
  std::string solver;
  std::string case_name;
  std::optional<std::size_t> size;  ///< Where a run with a size was checked.
  std::string subject;              ///< Otherwise what was: "table", "order", or an expectation.
  Judgement judgement;
};

using Findings = std::vector<Finding>;

}  // namespace milne::harness::gate
