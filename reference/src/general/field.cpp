#include "general/field.hpp"

namespace milne::reference {
namespace {

// The streams of one mode at one depth: what entered its layer, and what was emitted within.
template <class Real>
struct Parts {
  Streams<Real> entered;
  Streams<Real> emitted;

  Real down() const { return entered.down + emitted.down; }
  Real up() const { return entered.up + emitted.up; }
  Real size() const {
    return abs(entered.down) + abs(entered.up) + abs(emitted.down) + abs(emitted.up);
  }
};

// Both streams are measured from `level`, which the emission must have had taken out.
template <class Real>
Parts<Real> parts_of(const StreamTable<Real>& table, std::size_t mode, std::size_t layer,
                     const Emission<Real>& emission, const Real& level = 0) {
  const Real& rate = table.rates[mode];
  // An exponential is left out where it is below exp(-200) of the slowest.
  const auto decay = [&](const Real& distance) {
    return (rate - table.rates.back()) * distance > 200 ? Real(0) : exp(-rate * distance);
  };
  const Real above = decay(emission.above);
  const Real below = decay(emission.below);
  return {{(table.at_bounds[layer][mode].down - level) * above,
           (table.at_bounds[layer + 1][mode].up - level) * below},
          {rate * emission.from_above(rate, above), rate * emission.from_below(rate, below)}};
}

}  // namespace

Field::Field(const QFunction<Wide>& auxiliary, const FreeTerm& free_term)
    : modes_(auxiliary.modes),
      free_term_(free_term),
      streams_{auxiliary.even.f_over_a.rates(), modes_.weight, {}} {
  streams_.at_bounds.assign(free_term.bounds().size(), std::vector<Streams<Wide>>(modes_.size()));
  sweep();  // With nothing entering, this gives the transforms of S0.
  const std::size_t n = modes_.size();
  std::vector<Wide> top(n);
  std::vector<Wide> bottom(n);
  for (std::size_t j = 0; j < n; ++j) {
    const Wide factor = modes_.a * modes_.weight[j] * modes_.u[j] / modes_.h[j];
    top[j] = factor * streams_.at_bounds.front()[j].up;
    bottom[j] = factor * streams_.at_bounds.back()[j].down;
  }
  top = modes_.cauchy(top);
  bottom = modes_.cauchy(bottom);

  std::vector<Wide> sum(n);
  std::vector<Wide> difference(n);
  for (std::size_t j = 0; j < n; ++j) {
    sum[j] = top[j] + bottom[j];
    difference[j] = top[j] - bottom[j];
  }
  // Only the excesses are mixed, so that a face which little light reaches keeps its digits.
  sum = auxiliary.odd.equation.solve(sum).zeta.at_modes;
  difference = auxiliary.even.equation.solve(difference).zeta.at_modes;
  for (std::size_t j = 0; j < n; ++j) {
    const Wide factor = -streams_.rates[j] / modes_.h[j];
    streams_.at_bounds.front()[j].down = factor * (top[j] + (sum[j] + difference[j]) / 2);
    streams_.at_bounds.back()[j].up = factor * (bottom[j] + (sum[j] - difference[j]) / 2);
  }
  sweep();

  rounded_.rates = {streams_.rates.begin(), streams_.rates.end()};
  rounded_.weights = {modes_.weight.begin(), modes_.weight.end()};
  for (const auto& at_bound : streams_.at_bounds) {
    auto& copy = rounded_.at_bounds.emplace_back();
    for (const auto& [down, up] : at_bound) {
      copy.push_back({static_cast<long double>(down), static_cast<long double>(up)});
    }
  }
}

// Carries the streams that enter at the faces through the layers.
void Field::sweep() {
  const std::vector<Wide>& bounds = free_term_.bounds();
  for (std::size_t down = 0, up = free_term_.layers(); up-- > 0; ++down) {
    const Emission<Wide> at_end = free_term_.at(down, bounds[down + 1]);
    const Emission<Wide> at_start = free_term_.at(up, bounds[up]);
    for (std::size_t j = 0; j < modes_.size(); ++j) {
      const Wide& rate = streams_.rates[j];
      Wide decay = exp(-rate * at_end.above);
      streams_.at_bounds[down + 1][j].down =
          streams_.at_bounds[down][j].down * decay + rate * at_end.from_above(rate, decay);
      decay = exp(-rate * at_start.below);
      streams_.at_bounds[up][j].up =
          streams_.at_bounds[up + 1][j].up * decay + rate * at_start.from_below(rate, decay);
    }
  }
}

template <class Term>
Wide Field::sum_over_modes(const Wide& depth, bool from_local_level, const Term& term) const {
  const std::size_t layer = free_term_.layer_of(depth);
  Emission<Wide> emission = free_term_.at(layer, depth);
  const Wide level = from_local_level && emission.beam_rate == 0 ? emission.downwards[0] : Wide();
  emission.downwards[0] -= level;
  emission.upwards[0] -= level;
  Wide sum;
  Wide size;
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    const Parts<Wide> parts = parts_of(streams_, j, layer, emission, level);
    sum += term(j, parts.down(), parts.up());
    size += abs(term(j, parts.down(), Wide()));
  }
  // What symmetry makes 0 comes out as the rounding of the terms.
  return abs(sum) < 1e-80 * size ? Wide() : sum;
}

Wide Field::scattered(const Wide& depth) const {
  return sum_over_modes(depth, false, [&](std::size_t j, const Wide& down, const Wide& up) {
    return modes_.weight[j] * (down + up);
  });
}

Wide Field::flux_over_epsilon(const Wide& depth) const {
  // Deep in a uniform layer both streams are S0 but for a trace, and that trace is the flux.
  return sum_over_modes(depth, true, [&](std::size_t j, const Wide& down, const Wide& up) {
    return modes_.weight[j] * modes_.u[j] * (up - down);
  });
}

long double Field::rounded_scattered(const Wide& depth) const {
  const std::size_t layer = free_term_.layer_of(depth);
  const Emission<Wide> emission = free_term_.at(layer, depth);
  // A long polynomial cancels within itself, where that would not be seen.
  if (emission.downwards.size() > 5) return static_cast<long double>(scattered(depth));
  const Emission<long double> rounded_emission = rounded(emission);
  std::vector<long double> sums(modes_.size() + 1);  // Of the modes before each.
  std::vector<long double> sizes(modes_.size() + 1);
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    const Parts<long double> parts = parts_of(rounded_, j, layer, rounded_emission);
    sums[j + 1] = sums[j] + rounded_.weights[j] * (parts.down() + parts.up());
    sizes[j + 1] = sizes[j] + abs(rounded_.weights[j]) * parts.size();
  }
  // The slowest modes cancel most, so they are the first to be done again.
  constexpr long double rounding = 10 * std::numeric_limits<long double>::epsilon();
  Wide slowest;
  for (std::size_t j = modes_.size();;) {
    const long double total = sums[j] + static_cast<long double>(slowest);
    if (rounding * sizes[j] <= 2e-17L * abs(total)) return total;
    const Parts<Wide> parts = parts_of(streams_, --j, layer, emission);
    slowest += modes_.weight[j] * (parts.down() + parts.up());
  }
}

// The transforms of the streams follow from their differential equations.
Complex Field::transform(const Complex& s, bool from_top) const {
  const Complex of_free_term = free_term_.transform(s, from_top);
  const Complex across = exp(-s * free_term_.bounds().back());
  Complex sum;
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    const Streams<Wide>& top = streams_.at_bounds.front()[j];
    const Streams<Wide>& bottom = streams_.at_bounds.back()[j];
    const Complex inward = from_top ? top.down - across * bottom.down : bottom.up - across * top.up;
    const Complex outward =
        from_top ? top.up - across * bottom.up : bottom.down - across * top.down;
    const Wide& rate = streams_.rates[j];
    // The poles at s = +-1/u are only apparent. One that s falls upon is stepped aside from.
    if (std::min(size_of(s + rate), size_of(s - rate)) < 1e-60 * rate) {
      if (modes_.weight[j] < 1e-60) continue;
      return transform(s + s * 1e-50, from_top);
    }
    sum += modes_.weight[j] * ((rate * of_free_term + inward) / (rate + s) +
                               (rate * of_free_term - outward) / (rate - s));
  }
  return of_free_term + modes_.a * sum;
}

}  // namespace milne::reference
