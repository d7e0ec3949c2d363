#include "general/integrals.hpp"

#include <algorithm>

namespace milne::reference {
namespace {

// The derivatives of  total - (the integral of the polynomial that has the given derivatives).
std::vector<Wide> what_is_left(const Wide& total, const std::vector<Wide>& derivatives) {
  std::vector<Wide> left{total};
  for (const Wide& derivative : derivatives) left.push_back(-derivative);
  return left;
}

// Over a cell within one layer. By parts, what the cell itself adds to a stream integrates to
//
//     rate * integral of M(t) exp(-rate * distance from t to the exit) dt,
//
// where M is the integral of S0 from the entrance to t. Nothing in that cancels as the rate falls.
void integrate_cell(const Streams<Wide>& streams, const Weights<Wide>& weights, std::size_t layer,
                    const Wide& from, const Wide& to, Sum<Wide>& sum) {
  const FreeTerm& free_term = streams.free_term();
  const Wide width = to - from;
  // Each looks out to the end of the layer, and in across the cell.
  Emission<Wide> top = free_term.at({layer, from, from - free_term.bounds()[layer], width});
  Emission<Wide> bottom = free_term.at({layer, to, width, free_term.bounds()[layer + 1] - to});
  const Wide& beam = top.beam_rate;
  sum.add(weights.of_emission * top.from_below<Wide>(0, 1));

  // Deep in a uniform layer both streams are S0 but for a trace, and that trace is the net flux.
  const bool net = std::all_of(weights.of_modes.begin(), weights.of_modes.end(),
                               [](const auto& weight) { return weight.down == -weight.up; });
  const Wide level = net && beam.is_zero() ? top.downwards[0] : Wide();
  for (Emission<Wide>* end : {&top, &bottom}) {
    end->downwards[0] -= level;
    end->upwards[0] -= level;
  }

  const Wide total = top.from_below<Wide>(0, 1);
  const std::vector<Wide> one{1.0};
  const DownAndUp<std::vector<Wide>> m{what_is_left(total, bottom.upwards),
                                       what_is_left(total, top.downwards)};
  for (std::size_t j = 0; j < weights.of_modes.size(); ++j) {
    const Wide& rate = streams.rates()[j];
    const Wide above = streams.decay(j, top.above);
    const Wide below = streams.decay(j, bottom.below);
    const DownAndUp<Wide> entering{
        (streams.at_bound(layer)[j].down - level) * above + rate * top.from_above(rate, above),
        (streams.at_bound(layer + 1)[j].up - level) * below +
            rate * bottom.from_below(rate, below)};

    const Wide across = exp(-rate * width);
    const Wide through = transform_polynomial(one, width, rate, across);
    DownAndUp<Wide> added;
    if (beam.is_zero()) {
      added = {transform_polynomial(m.down, width, rate, across),
               transform_polynomial(m.up, width, rate, across)};
    } else {
      added = {(top.downwards[0] * through - bottom.from_above(rate, across)) / beam,
               (top.from_below(rate, across) - bottom.downwards[0] * through) / beam};
    }
    sum.add(weights.of_modes[j].down * (entering.down * through + rate * added.down));
    sum.add(weights.of_modes[j].up * (entering.up * through + rate * added.up));
  }
}

}  // namespace

Wide average_of(const Streams<Wide>& streams, const Weights<Wide>& weights, const Wide& from,
                const Wide& to) {
  const FreeTerm& free_term = streams.free_term();
  const std::vector<Wide>& bounds = free_term.bounds();
  Sum<Wide> sum;
  for (std::size_t layer = free_term.layer_of(from); bounds[layer] < to; ++layer) {
    integrate_cell(streams, weights, layer, std::max(from, bounds[layer]),
                   std::min(to, bounds[layer + 1]), sum);
  }
  return unless_rounding(sum.value, sum.size) / (to - from);
}

// The transforms of the streams follow from their differential equations.
Complex transform_of(const Streams<Wide>& streams, const Weights<Wide>& weights, const Complex& s,
                     bool from_top) {
  // The poles at s = +-1/u are only apparent. One that s falls upon is stepped aside from, by so
  // little that the step does not show and so much that digits are left.
  constexpr double on_a_pole = 1e-60;
  constexpr double step_aside = 1e-50;

  const FreeTerm& free_term = streams.free_term();
  const Complex of_emission = free_term.transform(s, from_top);
  const Complex across = exp(-s * free_term.bounds().back());
  // As seen from the bottom, up is down.
  const auto seen = [&](const DownAndUp<Wide>& pair) { return pair.flipped(!from_top); };
  Complex sum = weights.of_emission * of_emission;
  for (std::size_t j = 0; j < weights.of_modes.size(); ++j) {
    const Wide& rate = streams.rates()[j];
    const DownAndUp<Wide> weight = seen(weights.of_modes[j]);
    if (std::min(size_of(s + rate), size_of(s - rate)) < on_a_pole * rate) {
      if (abs(weight.down) + abs(weight.up) < on_a_pole) continue;
      return transform_of(streams, weights, s + s * step_aside, from_top);
    }
    const DownAndUp<Wide> near = seen(streams.at_bound(from_top ? 0 : free_term.layers())[j]);
    const DownAndUp<Wide> far = seen(streams.at_bound(from_top ? free_term.layers() : 0)[j]);
    const Complex fed = rate * of_emission;
    sum += weight.down * (fed + (near.down - across * far.down)) / (rate + s) +
           weight.up * (fed - (near.up - across * far.up)) / (rate - s);
  }
  return sum;
}

}  // namespace milne::reference
