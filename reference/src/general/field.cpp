#include "general/field.hpp"

namespace milne::reference {

Field::Field(const QFunction<Wide>& auxiliary, const FreeTerm& free_term)
    : modes_(auxiliary.modes),
      free_term_(free_term),
      rates_(auxiliary.even.f_over_a.rates()),
      at_bounds_(free_term.bounds().size(), std::vector<Streams>(modes_.size())) {
  sweep();  // With nothing entering, this gives the transforms of S0.
  const std::size_t n = modes_.size();
  std::vector<Wide> top(n);
  std::vector<Wide> bottom(n);
  for (std::size_t j = 0; j < n; ++j) {
    const Wide factor = modes_.a * modes_.weight[j] * modes_.u[j] / modes_.h[j];
    top[j] = factor * at_bounds_.front()[j].up;
    bottom[j] = factor * at_bounds_.back()[j].down;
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
    const Wide factor = -rates_[j] / modes_.h[j];
    at_bounds_.front()[j].down = factor * (top[j] + (sum[j] + difference[j]) / 2);
    at_bounds_.back()[j].up = factor * (bottom[j] + (sum[j] - difference[j]) / 2);
  }
  sweep();
}

// Carries the streams that enter at the faces through the layers.
void Field::sweep() {
  const std::vector<Wide>& bounds = free_term_.bounds();
  for (std::size_t down = 0, up = free_term_.layers(); up-- > 0; ++down) {
    const Emission at_end = free_term_.at(down, bounds[down + 1]);
    const Emission at_start = free_term_.at(up, bounds[up]);
    for (std::size_t j = 0; j < modes_.size(); ++j) {
      const Wide& rate = rates_[j];
      Wide decay = exp(-rate * at_end.above);
      at_bounds_[down + 1][j].down =
          at_bounds_[down][j].down * decay + rate * at_end.from_above(rate, decay);
      decay = exp(-rate * at_start.below);
      at_bounds_[up][j].up =
          at_bounds_[up + 1][j].up * decay + rate * at_start.from_below(rate, decay);
    }
  }
}

template <class Term>
Wide Field::sum_over_modes(const Wide& depth, const Term& term) const {
  const std::size_t layer = free_term_.layer_of(depth);
  const Emission emission = free_term_.at(layer, depth);
  // An exponential is left out where it is below exp(-200) of the slowest.
  const auto decay = [&](const Wide& rate, const Wide& distance) {
    return (rate - rates_.back()) * distance > 200 ? Wide() : exp(-rate * distance);
  };
  Wide sum;
  Wide size;
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    const Wide& rate = rates_[j];
    const Wide above = decay(rate, emission.above);
    const Wide below = decay(rate, emission.below);
    const Wide down = at_bounds_[layer][j].down * above + rate * emission.from_above(rate, above);
    const Wide up = at_bounds_[layer + 1][j].up * below + rate * emission.from_below(rate, below);
    const Streams part = term(j, Streams{down, up});
    sum += part.down + part.up;
    size += abs(part.down);
  }
  // What symmetry makes 0 comes out as the rounding of the terms.
  return abs(sum) < 1e-80 * size ? Wide() : sum;
}

Wide Field::scattered(const Wide& depth) const {
  return sum_over_modes(depth, [&](std::size_t j, const Streams& streams) {
    return Streams{modes_.weight[j] * streams.down, modes_.weight[j] * streams.up};
  });
}

Wide Field::flux_over_epsilon(const Wide& depth) const {
  return sum_over_modes(depth, [&](std::size_t j, const Streams& streams) {
    const Wide factor = modes_.weight[j] * modes_.u[j];
    return Streams{-factor * streams.down, factor * streams.up};
  });
}

// The transforms of the streams follow from their differential equations.
Complex Field::transform(const Complex& s, bool from_top) const {
  const Complex of_free_term = free_term_.transform(s, from_top);
  const Complex across = exp(-s * free_term_.bounds().back());
  Complex sum;
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    const Streams& top = at_bounds_.front()[j];
    const Streams& bottom = at_bounds_.back()[j];
    const Complex inward = from_top ? top.down - across * bottom.down : bottom.up - across * top.up;
    const Complex outward =
        from_top ? top.up - across * bottom.up : bottom.down - across * top.down;
    const Wide& rate = rates_[j];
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
