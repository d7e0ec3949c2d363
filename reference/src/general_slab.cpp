#include "general_slab.hpp"

#include <algorithm>
#include <numeric>

#include "error_measure.hpp"
#include "numerics/many_points.hpp"

namespace milne::reference {
namespace {

// Empirical: 16 digits and a margin, and more where the streams of a wing cancel at a face, by
// about the square root of the depth that photons come from.
int digits_for(const Problem& problem) {
  if (problem.kernel().type() != Kernel::Type::doppler) return 21;
  const double travel = std::min({problem.thickness().value(), longest_reach,
                                  1 / std::max(problem.albedo().epsilon().value(), 1e-20)});
  const bool constant =
      FreeTerm(problem.source(), to_wide(problem.thickness())).constant().has_value();
  return constant ? 20 : 21 + static_cast<int>(std::log10(std::max(travel, 1.0)) / 2);
}

}  // namespace

double to_double(const Wide& value) {
  const auto nearest = static_cast<double>(value);
  if (std::isfinite(nearest)) return nearest == 0 ? 0 : nearest;
  throw InputError("the value, " + to_text(value, 3) +
                   ", is too large for a double; ask for a number of digits");
}

GeneralSlab::GeneralSlab(const Problem& problem) : construction_(problem, digits_for(problem)) {
  construction_.scattered(0);
}

void GeneralSlab::evaluate(Quantity quantity, std::span<const double> depths,
                           std::span<double> values) const {
  std::vector<std::size_t> order(depths.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto i, auto j) { return depths[i] < depths[j]; });
  std::vector<double> sorted(depths.size());
  for (std::size_t i = 0; i < order.size(); ++i) sorted[i] = depths[order[i]];

  const Construction& c = construction_;
  std::size_t first = 0;
  for (std::size_t layer = 0; layer < c.free_term().layers(); ++layer) {
    std::size_t end = first;
    while (end < sorted.size() && c.free_term().layer_of(sorted[end]) == layer) ++end;
    evaluate_at_many([&](const Wide& depth) { return c.scattered(depth); },
                     std::span(sorted).subspan(first, end - first),
                     [&](std::size_t i, const Wide& scattered) {
                       values[order[first + i]] =
                           to_double(quantity == Quantity::j
                                         ? c.epsilon() * scattered
                                         : c.free_term()(sorted[first + i]) + c.a() * scattered);
                     });
    first = end;
  }
}

double GeneralSlab::accuracy() const {
  return accuracy_.get([&] {
    const Construction& fine = construction_;
    const Construction coarse(fine.problem(), fine.resolution().digits - 2);
    // Half a unit of the last place is 1.11e-16 at most, and interpolation may add 1e-17.
    return 1.3e-16 + largest_error(
                         fine.free_term(), [&](const Wide& depth) { return coarse.q(depth); },
                         [&](const Wide& depth) { return fine.q(depth); });
  });
}

}  // namespace milne::reference
