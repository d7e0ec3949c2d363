// What each solver spends to reach a given error. Only measured runs count: nothing is
// interpolated.
#pragma once

#include <array>

#include "model/results.hpp"

namespace milne::harness::inline model {

inline constexpr std::array targets{1e-3, 1e-6, 1e-9, 1e-12};

/// Costs within this factor are level: the clock is noisy, and schemes round a budget of unknowns
/// each in its own way.
inline constexpr double level_factor = 1.1;

/// "1e-6".
std::string target_text(double target);

struct CostToTarget {
  std::size_t solver = 0;
  const Run* run = nullptr;  ///< Its cheapest run that reaches the target.
  double cost = 0;           ///< Seconds if the results are ranked by time, and otherwise unknowns.
};

/// One target on one case.
struct Ranking {
  std::vector<CostToTarget> costs;  ///< The cheapest first.
  std::size_t winners = 0;          ///< How many at the front are level.
  bool beyond_reference = false;    ///< The reference is too coarse to show that anyone arrived.

  /// Solvers whose scored tables are within the target. They have no cost, and win nothing.
  std::vector<std::size_t> tables;

  const CostToTarget* find(std::size_t solver) const;
  bool won_by(const CostToTarget& reached) const {
    return static_cast<std::size_t>(&reached - costs.data()) < winners;
  }
};

Ranking rank_by_cost(double target, const CaseResults& item, const Results& results);

}  // namespace milne::harness::inline model
