#include "present/race.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace milne::harness {
namespace {

// Costs within this factor are level: the clock is noisy, and schemes round a budget of unknowns
// each in its own way.
constexpr double level_factor = 1.1;

}  // namespace

std::string target_text(double target) { return fmt::format("1e{:.0f}", std::log10(target)); }

const Finisher* Race::find(std::size_t solver) const {
  const auto found = std::find_if(finishers.begin(), finishers.end(),
                                  [&](const Finisher& entry) { return entry.solver == solver; });
  return found != finishers.end() ? &*found : nullptr;
}

Race race_to(double target, const CaseResults& item, const Results& results) {
  Race race;
  race.beyond_reference = item.accuracy() > target;
  for (const Curve& curve : item.curves) {
    if (curve.scored() && curve.best() != nullptr && item.proven_error(*curve.best()) <= target)
      race.tables.push_back(curve.solver);
    Finisher best{curve.solver};
    for (const Run* run : curve.runs) {
      if (!run->error || run->size == 0 || item.proven_error(*run) > target) continue;
      const double cost =
          results.ranked_by_time ? run->seconds->median : static_cast<double>(unknowns_of(*run));
      if (best.run == nullptr || cost < best.cost) best = {curve.solver, run, cost};
    }
    if (best.run != nullptr) race.finishers.push_back(best);
  }
  std::stable_sort(
      race.finishers.begin(), race.finishers.end(),
      [](const Finisher& one, const Finisher& other) { return one.cost < other.cost; });

  for (const Finisher& finisher : race.finishers) {
    if (finisher.cost <= level_factor * race.finishers.front().cost) ++race.winners;
  }
  return race;
}

}  // namespace milne::harness
