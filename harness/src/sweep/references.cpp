#include "sweep/references.hpp"

#include <fmt/core.h>

#include "measure/probes.hpp"
#include "milne/slab.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

constexpr std::size_t most_kept = 4096;

Yardstick yardstick_for(const Problem& problem, const Slab& slab) {
  std::vector<double> depths = probes_for(problem);
  std::vector<double> exact(depths.size());
  slab.q(depths, exact);
  return {problem, std::move(depths), std::move(exact), slab.accuracy()};
}

}  // namespace

References::References(const std::vector<NamedProblem>& cases) : cases_(cases) {
  for (const auto& [name, problem, in_grid] : cases) {
    try {
      const Slab slab(problem);
      if (kept_.size() < most_kept) kept_.emplace(records_.size(), yardstick_for(problem, slab));
      records_.push_back(case_of(name, problem, slab.accuracy()));
      records_.back().in_grid = in_grid;
    } catch (const InputError& error) {
      throw InputError(fmt::format("case {}: {}", in_quotes(name), error.what()));
    }
  }
}

const Yardstick& References::yardstick(std::size_t index) {
  if (!kept_.contains(index)) {
    if (kept_.size() == most_kept) kept_.erase(kept_.begin());  // The sweep goes in order of cases.
    const Problem& problem = cases_[index].problem;
    kept_.emplace(index, yardstick_for(problem, Slab(problem)));
  }
  return kept_.at(index);
}

}  // namespace milne::harness
