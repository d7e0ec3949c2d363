#include "general_slab.hpp"

#include <algorithm>
#include <numeric>

#include "largest_error.hpp"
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

GeneralSlab::GeneralSlab(const Problem& problem) : GeneralSlab(problem, digits_for(problem)) {}

GeneralSlab::GeneralSlab(const Problem& problem, int digits) : construction_(problem, digits) {
  const std::optional<Wide> constant = construction_.free_term().constant();
  if (!constant) {
    construction_.field();
    return;
  }
  const QFunction<Wide>& q = construction_.auxiliary();
  const FFunction<Wide>& f = q.even.f_over_a;
  at_face_ = static_cast<long double>(*constant * q.scattered_at_face);
  rates_ = {f.rates().begin(), f.rates().end()};
  for (const Wide& amplitude : f.amplitudes()) {
    amplitudes_.push_back(static_cast<long double>(*constant * q.at_face * amplitude));
  }
}

long double GeneralSlab::scattered(const Wide& depth) const {
  if (rates_.empty()) return construction_.field().rounded_scattered(depth);
  return at_face_ +
         sum_of_brackets<long double>(rates_, amplitudes_, static_cast<long double>(depth),
                                      static_cast<long double>(construction_.b() - depth));
}

void GeneralSlab::evaluate(Quantity quantity, std::span<const double> depths,
                           std::span<double> values) const {
  std::vector<std::size_t> order(depths.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto i, auto j) { return depths[i] < depths[j]; });
  std::vector<double> sorted(depths.size());
  for (std::size_t i = 0; i < order.size(); ++i) sorted[i] = depths[order[i]];

  const FreeTerm& free_term = construction_.free_term();
  std::vector<long double> diffuse(sorted.size());
  auto first = sorted.begin();
  for (std::size_t layer = 0; layer < free_term.layers(); ++layer) {
    const auto end = std::partition_point(
        first, sorted.end(), [&](double depth) { return free_term.layer_of(depth) <= layer; });
    evaluate_at_many([&](const Wide& depth) { return scattered(depth); }, {first, end},
                     std::span(diffuse).subspan(first - sorted.begin(), end - first));
    first = end;
  }

  const auto a = static_cast<long double>(construction_.a());
  const auto epsilon = static_cast<long double>(construction_.epsilon());
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const auto value = static_cast<double>(
        quantity == Quantity::j ? epsilon * diffuse[i]
                                : static_cast<long double>(free_term(sorted[i])) + a * diffuse[i]);
    if (!std::isfinite(value)) {
      throw InputError("the value at depth " + Decimal(sorted[i]).text() +
                       " is too large for a double");
    }
    values[order[i]] = value;
  }
}

double GeneralSlab::accuracy() const {
  return accuracy_.get([&] {
    const GeneralSlab coarse(construction_.problem(), construction_.resolution().digits - 2);
    // Half a unit of the last place is 1.11e-16 at most. The sum and the interpolation add to it.
    return 2e-16 + largest_error(
                       construction_.free_term(),
                       [&](const Wide& depth) { return coarse.q(depth); },
                       [&](const Wide& depth) { return q(depth); });
  });
}

Wide GeneralSlab::q(const Wide& depth) const {
  return construction_.free_term()(depth) + construction_.a() * from_long_double(scattered(depth));
}

}  // namespace milne::reference
