#include "general/construction.hpp"

#include "general/integrals.hpp"
#include "kernels/kernels.hpp"
#include "paper/conservative.hpp"

namespace milne::reference {
namespace {

// A beam or a layer thinner than this adds too little to Q for its detail to show.
constexpr double shortest_resolved = 1e-20;

// exp(-tau) has left the range of a double by this depth.
constexpr double longest_tail = 1e3;

}  // namespace

Construction::Construction(const Problem& problem, int digits, double reach)
    : Construction(problem, model_of(problem.kernel()).density(problem.kernel(), digits), digits,
                   reach) {}

Construction::Construction(const Problem& problem, SharedDensity<Wide> density, int digits,
                           double reach)
    : problem_(problem),
      a_(to_wide(problem.albedo().a())),
      epsilon_(to_wide(problem.albedo().epsilon())),
      free_term_(problem.source(), to_wide(problem.thickness())),
      resolution_{.digits = digits,
                  .shortest = std::clamp(static_cast<double>(free_term_.shortest_length()),
                                         shortest_resolved, 1.0),
                  .tail = std::clamp(problem.thickness().value(), 1.0, longest_tail)},
      t_{std::move(density), a_, epsilon_} {
  if (is_conservative()) {
    const double longest =
        std::max(reach, is_half_space() ? longest_reach : static_cast<double>(b()));
    // With a wing, photons are lost after 1/epsilon rather than after 1/k.
    t_.epsilon =
        has_wing() ? resolution_.tolerance() / (10 * longest) : vanishing_epsilon(longest, digits);
    t_.a = 1 - t_.epsilon;
    return;
  }
  const double change = unseen_change(digits);
  // Under isotropic light, Lambda Q is found as (Q - S0)/a.
  if (free_term_.is_isotropic() && a_ < change) {
    t_.a = change;
    t_.epsilon = 1 - t_.a;
  }
  // At the albedo where the root leaves the cut, the integral of g converges too slowly to be
  // summed. The solution is smooth in a, so a neighbour stands in.
  const std::optional<Wide> at_end =
      has_wing() ? std::nullopt : t_.density->beyond_cut()->d_at_end();
  if (at_end && abs(epsilon_ - a_ * *at_end) < change) {
    t_.a -= 2 * change;
    t_.epsilon += 2 * change;
  }
}

const QFunction<Wide>& Construction::auxiliary() const {
  return *auxiliary_.get([&] { return std::make_unique<QFunction<Wide>>(t_, b(), resolution_); });
}

const Field<Wide>& Construction::field() const {
  return *field_.get(
      [&] { return std::make_unique<Field<Wide>>(auxiliary(), free_term_, a_, epsilon_); });
}

Wide Construction::value(Quantity quantity, const Wide& depth) const {
  if (quantity == Quantity::s0 && !free_term_.is_isotropic()) return free_term_.emitted(depth);
  if (const std::optional<Wide> constant = free_term_.constant()) {
    if (quantity == Quantity::q) return *constant * (1 + a_ * auxiliary().scattered(depth));
    if (quantity == Quantity::s) return epsilon_ * q(depth);
    if (quantity == Quantity::j) return *constant * epsilon_ * auxiliary().scattered(depth);
  }
  return sum_over_modes(quantity, depth) - leak(quantity, depth, depth);
}

Wide Construction::average(Quantity quantity, const Wide& from, const Wide& to) const {
  if (from >= to) return value(quantity, from);
  return average_of(field().streams(), field().weights(quantity), from, to) -
         leak(quantity, from, to);
}

Complex Construction::transform(const Complex& s, bool from_top) const {
  return transform_of(field().streams(), field().weights(Quantity::q), s, from_top);
}

Wide Construction::leak(Quantity quantity, const Wide& from, const Wide& to) const {
  if (quantity == Quantity::flux_down && to < 1) {
    return leaks_.down.get([&] { return sum_over_modes(quantity, 0); });
  }
  if (quantity == Quantity::flux_up && b() - from < 1) {
    return leaks_.up.get([&] { return sum_over_modes(quantity, b()); });
  }
  return {};
}

Wide Construction::sum_over_modes(Quantity quantity, const Wide& depth) const {
  const Streams<Wide>& streams = field().streams();
  const Expansion<Wide> sum =
      streams.expand(field().weights(quantity), free_term_.place(free_term_.layer_of(depth), depth),
                     0, streams.all_modes());
  return unless_rounding(sum.series[0], sum.sizes.back());
}

}  // namespace milne::reference
