#include "doubles/panel_table.hpp"

#include <algorithm>

namespace milne::reference {
namespace {

using Limits = std::numeric_limits<double>;

// The share of a panel's size that the terms left out of its series may have.
constexpr long double truncation = 1e-18L;

// A panel whose series is this small is below every double, even at its larger end.
constexpr long double underflowed = static_cast<long double>(Limits::min()) * Limits::min();

// An exponential falls to that within a thousand panels of this share of their distance.
constexpr long double narrowest = 0x1p-12L;

// Across a panel that is not halved, an exponential stays above this share of its series' size.
constexpr long double least_precise_share = 1 / 32.0L;

}  // namespace

PanelTable::PanelTable(const FreeTerm& free_term, double finest, Expand expand, Average average)
    : free_term_(free_term),
      expand_(std::move(expand)),
      average_(std::move(average)),
      bounds_(free_term.bounds().begin(), free_term.bounds().end()),
      halves_(2 * free_term.layers()) {
  for (std::size_t i = 0; i < halves_.size(); ++i) {
    HalfLayer& half = halves_[i];
    half.layer = i / 2;
    half.upper = i % 2 == 0;
    // In a half-space, the upper half of the last layer holds every double.
    half.edges = {
        std::min<long double>((bounds_[half.layer + 1] - bounds_[half.layer]) / 2, Limits::max())};
    while (half.edges.back() > finest) half.edges.push_back(half.edges.back() / 2);
    half.octaves = std::vector<Slot>(half.edges.size());
    half.from_bound = std::vector<Lazy<long double>>(half.edges.size());
    half.edges.push_back(0);
  }
}

std::size_t PanelTable::HalfLayer::octave_of(long double distance) const {
  const std::size_t last = octaves.size() - 1;
  if (distance <= edges[last]) return last;
  return std::min<std::size_t>(std::max(std::ilogb(edges[0] / distance), 0), last);
}

std::size_t PanelTable::layer_of(double depth) const {
  return std::upper_bound(bounds_.begin() + 1, bounds_.end() - 1, depth) - bounds_.begin() - 1;
}

const PanelTable::Panel& PanelTable::panel(const HalfLayer& half, const Slot& slot,
                                           Stretch whole) const {
  return *slot.get([&] {
    // The panel that touches the bound is centred on it, so that the value there is one term.
    const bool at_bound = whole.near == 0;
    const long double centre = at_bound ? 0 : whole.near / 2 + whole.far / 2;
    const long double radius = whole.far - centre;
    const Wide& top = free_term_.bounds()[half.layer];
    const Wide& bottom = free_term_.bounds()[half.layer + 1];
    const Wide near = from_long_double(centre);
    const Wide far = bottom - top - near;

    auto made = std::make_unique<Panel>();
    made->centre = centre;
    made->inverse_radius = 1 / radius;
    made->series = half.upper ? expand_({half.layer, top + near, near, far}, radius)
                              : expand_({half.layer, bottom - near, far, near}, -radius);
    const Series<long double>& c = made->series;
    long double size = 0;
    for (const long double term : c) size += abs(term);
    made->size = size;
    made->terms = series_length;
    for (long double left_out = 0; made->terms > 1; --made->terms) {
      left_out += abs(c[made->terms - 1]);
      if (left_out > truncation * size) break;
    }

    const bool converges = made->terms < series_length;
    const bool nearly_straight = at_bound || size <= 2 * (abs(c[0]) + abs(c[1]));
    const bool may_halve = size > underflowed && radius > narrowest * centre;
    if (may_halve && !(converges && nearly_straight)) made->terms = 0;
    return made;
  });
}

const PanelTable::Panel& PanelTable::panel_at(const HalfLayer& half, long double distance) const {
  const std::size_t octave = half.octave_of(distance);
  Stretch stretch = half.stretch_of(octave);
  const Panel* found = &panel(half, half.octaves[octave], stretch);
  while (found->terms == 0) {
    const long double middle = stretch.near / 2 + stretch.far / 2;
    const bool nearer = distance < middle;
    stretch = nearer ? Stretch{stretch.near, middle} : Stretch{middle, stretch.far};
    found = &panel(half, found->halves[nearer ? 0 : 1], stretch);
  }
  return *found;
}

// Odd and even terms apart, so that the processor works on both at once.
long double PanelTable::Panel::at(long double distance) const {
  static_assert(series_length % 2 == 0);
  const long double t = (distance - centre) * inverse_radius;
  const long double square = t * t;
  long double even = 0;
  long double odd = 0;
  for (std::size_t pair = (terms + 1) / 2; pair-- > 0;) {
    even = even * square + series[2 * pair];
    odd = odd * square + series[2 * pair + 1];
  }
  return even + odd * t;
}

long double PanelTable::value(double depth) const {
  const std::size_t layer = layer_of(depth);
  const long double above = depth - bounds_[layer];
  const long double below = bounds_[layer + 1] - depth;
  const long double distance = std::min(above, below);
  return panel_at(halves_[2 * layer + (above <= below ? 0 : 1)], distance).at(distance);
}

std::optional<long double> PanelTable::precise_value(const Wide& depth) const {
  const Place place = free_term_.place(free_term_.layer_of(depth), depth);
  const auto distance = static_cast<long double>(std::min(place.above, place.below));
  const Panel& found =
      panel_at(halves_[2 * place.layer + (place.above <= place.below ? 0 : 1)], distance);
  const long double value = found.at(distance);
  const bool precise = distance == 0 || abs(value) >= least_precise_share * found.size;
  return precise ? std::optional(value) : std::nullopt;
}

long double PanelTable::average(double from, double to) const {
  if (from == to) return value(from);
  long double sum = 0;
  long double width = 0;  // The parts' own, so that the rounding of their ends does not count.
  const auto add = [&](const HalfLayer& half, long double near, long double far) {
    const Stretch part{std::max(near, 0.0L), std::min(far, half.edges[0])};
    if (part.near >= part.far) return;
    sum += integral(half, part);
    width += part.far - part.near;
  };
  for (std::size_t layer = layer_of(from); bounds_[layer] < to; ++layer) {
    add(halves_[2 * layer], from - bounds_[layer], to - bounds_[layer]);
    add(halves_[2 * layer + 1], bounds_[layer + 1] - to, bounds_[layer + 1] - from);
  }
  return sum / width;
}

long double PanelTable::from_bound(const HalfLayer& half, std::size_t edge) const {
  if (edge == half.octaves.size()) return 0;
  return half.from_bound[edge].get([&] {
    if (average_) {
      const Wide& bound = free_term_.bounds()[half.layer + (half.upper ? 0 : 1)];
      const Wide width = from_long_double(half.edges[edge]);
      const Wide mean =
          half.upper ? average_(bound, bound + width) : average_(bound - width, bound);
      return static_cast<long double>(mean * width);
    }
    long double sum = 0;
    for (std::size_t octave = half.octaves.size(); octave-- > edge;) {
      sum += integral(half, half.octaves[octave], half.stretch_of(octave), half.stretch_of(octave));
    }
    return sum;
  });
}

long double PanelTable::integral(const HalfLayer& half, Stretch part) const {
  if (part.near == 0 && part.far == half.edges[0]) return from_bound(half, 0);
  // One octave further on each side, as rounding may have put an end in its neighbour.
  const std::size_t outermost = half.octave_of(part.far);
  const std::size_t first = std::max<std::size_t>(outermost, 1) - 1;
  const std::size_t innermost = part.near == 0 ? outermost : half.octave_of(part.near);
  const std::size_t end = std::min(innermost + 2, half.octaves.size());
  long double sum = part.near == 0 ? from_bound(half, end) : 0;
  for (std::size_t octave = end; octave-- > first;) {
    sum += integral(half, half.octaves[octave], half.stretch_of(octave), part);
  }
  return sum;
}

long double PanelTable::integral(const HalfLayer& half, const Slot& slot, Stretch whole,
                                 Stretch part) const {
  part = {std::max(part.near, whole.near), std::min(part.far, whole.far)};
  if (part.near >= part.far) return 0;
  const Panel& found = panel(half, slot, whole);
  const auto integrate = [&] {
    if (found.terms == 0) {
      const long double middle = whole.near / 2 + whole.far / 2;
      return integral(half, found.halves[0], {whole.near, middle}, part) +
             integral(half, found.halves[1], {middle, whole.far}, part);
    }
    // The divided difference of the antiderivative, by Horner's rule: no two values are subtracted.
    const long double start = (part.near - found.centre) * found.inverse_radius;
    const long double end = (part.far - found.centre) * found.inverse_radius;
    long double at_start = 0;
    long double mean = 0;
    for (std::size_t n = found.terms; n-- > 0;) {
      at_start = at_start * start + found.series[n] * one_over<long double>(int(n) + 1);
      mean = mean * end + at_start;
    }
    return mean * (part.far - part.near);
  };
  const bool all = part.near == whole.near && part.far == whole.far;
  return all ? found.integral.get(integrate) : integrate();
}

}  // namespace milne::reference
