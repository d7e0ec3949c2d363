#include "doubles/general_slab.hpp"

#include <algorithm>

#include "doubles/largest_error.hpp"
#include "kernels/e1.hpp"

namespace milne::reference {
namespace {

// Half a unit of a double's last place is 1.11e-16 at most, and the series add the rest.
constexpr double rounding_of_a_value = 2e-16;

// How far the terms of a series may cancel in long double. Both are empirical: the first where the
// whole field is long double, and the second where it is rounded from Wide.
constexpr long double spare_digits =
    std::numeric_limits<double>::epsilon() / std::numeric_limits<long double>::epsilon();
constexpr long double most_cancellation_narrow = spare_digits / 16;
constexpr long double most_cancellation_rounded = spare_digits / 128;

// Below this epsilon, the term of the root alone cancels by more than that.
constexpr double least_narrow_epsilon = 1e-5;
constexpr int narrow_digits = 19;

// A polynomial of a higher degree cancels within itself, where that would not be seen.
constexpr int highest_narrow_degree = 4;

// Empirical: 16 digits and a margin.
int working_digits(const Problem& problem) {
  const double b = problem.thickness().value();
  double cancellation = 1;
  // The streams of a wing cancel at a face, by about the root of the depth that photons come from.
  if (model_of(problem.kernel()).has_wing) {
    const double epsilon = problem.albedo().epsilon().value();
    const double travel = std::min({b, longest_reach, epsilon > 0 ? 1 / epsilon : b});
    cancellation = std::sqrt(std::max(travel, 1.0));
  }
  // Under isotropic light, the diffuse light of a thin slab is a small difference.
  if (problem.source().type() == Source::Type::isotropic) cancellation /= std::min(b, 1.0);
  return 21 + static_cast<int>(std::log10(cancellation));
}

long double size_of_series(const Series<long double>& series) {
  long double size = 0;
  for (const long double term : series) size += abs(term);
  return size;
}

}  // namespace

struct GeneralSlab::Narrow {
  static bool serves(const Construction& c) {
    return bits_of<long double> > bits_of<double> &&
           c.problem().kernel().type() == Kernel::Type::e1 && !c.free_term().is_isotropic() &&
           c.epsilon() >= least_narrow_epsilon && c.free_term().degree() <= highest_narrow_degree;
  }

  explicit Narrow(const Construction& c)
      : t{e1_density<long double>(), static_cast<long double>(c.a()),
          static_cast<long double>(c.epsilon())},
        auxiliary(t, static_cast<long double>(c.b()),
                  {narrow_digits, c.resolution().shortest, c.resolution().tail}),
        field(auxiliary, c.free_term(), t.a, t.epsilon) {}

  TFunction<long double> t;
  QFunction<long double> auxiliary;
  Field<long double> field;
};

GeneralSlab::GeneralSlab(const Problem& problem) : construction_(problem, working_digits(problem)) {
  if (Narrow::serves(construction_)) {
    narrow_ = std::make_unique<Narrow>(construction_);
  } else {
    construction_.field();
  }
}

GeneralSlab::~GeneralSlab() = default;

const PanelTable& GeneralSlab::table(Quantity quantity) const {
  return tables_[static_cast<std::size_t>(quantity)].get([&] {
    // The rule on the cut ends within this factor of where a mode's share falls to the tolerance.
    constexpr double last_panel = 1e-2;
    const FreeTerm& free_term = construction_.free_term();
    const double finest = last_panel * construction_.resolution().tolerance() *
                          std::min(static_cast<double>(free_term.shortest_length()), 1.0);
    return PanelTable(free_term, finest, [this, quantity](const Place& place, long double radius) {
      return expand(quantity, place, radius);
    });
  });
}

Series<long double> GeneralSlab::expand(Quantity quantity, const Place& place,
                                        long double radius) const {
  if (narrow_) {
    const Streams<long double>& streams = narrow_->field.streams();
    const Expansion<long double> sum =
        streams.expand(narrow_->field.weights(quantity), place, radius, streams.all_modes());
    if (sum.sizes.back() <= most_cancellation_narrow * size_of_series(sum.series))
      return sum.series;
  }
  Series<long double> series = expand_wide(quantity, place, radius);
  const bool nothing_enters = quantity == Quantity::flux_down
                                  ? place.layer == 0 && place.above.is_zero()
                                  : quantity == Quantity::flux_up &&
                                        place.layer + 1 == construction_.free_term().layers() &&
                                        place.below.is_zero();
  if (nothing_enters) series[0] = 0;
  return series;
}

Series<long double> GeneralSlab::expand_wide(Quantity quantity, const Place& place,
                                             long double radius) const {
  const Streams<Wide>& streams = construction_.field().streams();
  const Weights<Wide>& weights = construction_.field().weights(quantity);
  const auto& rounded_streams = rounded_streams_.get([&] { return Streams<long double>(streams); });
  const auto& rounded_weights = rounded_weights_[static_cast<std::size_t>(quantity)].get([&] {
    return Weights<long double>{Streams<long double>::rounded(weights.of_modes),
                                static_cast<long double>(weights.of_emission)};
  });

  Series<Wide> of_slow_modes{-construction_.leak(quantity, place.depth, place.depth)};
  std::size_t slow_from = streams.rates().size();  // The modes from here on have been summed wide.
  std::size_t wanted_from =
      construction_.free_term().degree() > highest_narrow_degree ? 0 : slow_from;
  for (;;) {
    if (wanted_from < slow_from) {
      const Expansion<Wide> more =
          streams.expand(weights, place, from_long_double(radius), {wanted_from, slow_from});
      for (std::size_t n = 0; n < series_length; ++n) of_slow_modes[n] += more.series[n];
      slow_from = wanted_from;
    }
    Expansion<long double> sum =
        rounded_streams.expand(rounded_weights, place, radius, {0, slow_from});
    for (std::size_t n = 0; n < series_length; ++n) {
      sum.series[n] += static_cast<long double>(of_slow_modes[n]);
    }
    const long double allowed = most_cancellation_rounded * size_of_series(sum.series);
    if (slow_from == 0 || sum.sizes.back() <= allowed) return sum.series;
    wanted_from = slow_from - 1;
    while (sum.sizes[wanted_from] > allowed / 2) --wanted_from;
  }
}

double GeneralSlab::accuracy() const {
  return accuracy_.get([&] {
    const Construction coarse(construction_.problem(), construction_.resolution().digits - 2);
    return rounding_of_a_value +
           largest_error(coarse, [&](double depth) { return table(Quantity::q).value(depth); });
  });
}

}  // namespace milne::reference
