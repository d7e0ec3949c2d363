#include "short_characteristics.hpp"

#include <algorithm>

#include "cell_moments.hpp"

namespace milne::transport {

ShortCharacteristics::ShortCharacteristics(const DepthGrid& grid, const Angles& angles)
    : grid_(grid), table_(grid.widths().size(), angles.size()) {
  for (std::size_t width_index = 0; width_index < grid.widths().size(); ++width_index) {
    const double width = grid.widths()[width_index];
    Parabola summed{0, 0};
    for (std::size_t i = 0; i < angles.size(); ++i) {
      const CellMoments moments = cell_moments(width / angles[i].mu);
      const Parabola terms{angles[i].mu * moments.loss, width * width * moments.first};
      const double half_weight = angles[i].weight / 2;
      table_.at(width_index, i, &ParabolicBundle::transmission) = 1 - moments.loss;
      table_.at(width_index, i, &ParabolicBundle::slope_term) = terms.slope;
      table_.at(width_index, i, &ParabolicBundle::curvature_term) = terms.curvature;
      table_.at(width_index, i, &ParabolicBundle::half_weight) = half_weight;
      summed.slope += half_weight * terms.slope;
      summed.curvature += half_weight * terms.curvature;
    }
    summed_terms_.push_back(summed);
  }
}

ShortCharacteristics::Parabola ShortCharacteristics::parabola(std::span<const double> q,
                                                              std::size_t node) const {
  const auto slope = [&](std::size_t cell) { return (q[cell + 1] - q[cell]) / grid_.width(cell); };
  if (node == 0) return {slope(0), 0};
  if (node == grid_.cell_count()) return {slope(node - 1), 0};
  const double above = slope(node - 1);
  const double bend = (slope(node) - above) / (grid_.width(node - 1) + grid_.width(node));
  return {above + bend * grid_.width(node - 1), 2 * bend};
}

// What the two cells at a node add to J - Q there. In thick cells the terms in Q' are equal and
// opposite, and far larger than the rest: they cancel here, before anything is rounded.
double ShortCharacteristics::local_excess(const Parabola& shape, std::size_t node) const {
  const Parabola none{0, 0};
  const Parabola& above = node > 0 ? summed_terms_[grid_.width_index(node - 1)] : none;
  const Parabola& below = node < grid_.cell_count() ? summed_terms_[grid_.width_index(node)] : none;
  return shape.slope * (below.slope - above.slope) +
         shape.curvature * (below.curvature + above.curvature);
}

// Moves the rays on to a node, where Q has this value and shape. Returns their part of J - Q there,
// leaving out local_excess().
double ShortCharacteristics::arrive(std::vector<PerRay>& rays, Direction direction,
                                    std::size_t node, double value, const Parabola& shape) const {
  const bool down = direction == Direction::down;
  if (node == (down ? 0 : grid_.cell_count())) {
    rays = table_.rays(-value);  // No light enters.
    return -value / 2;
  }
  return loops_.cross_parabolic(rays.data(), table_.row(grid_.width_index(down ? node - 1 : node)),
                                rays.size(), down ? shape.slope : -shape.slope, shape.curvature);
}

void ShortCharacteristics::apply(std::span<const double> q, std::span<double> excess) const {
  std::vector<Parabola> shapes(q.size());
  for (std::size_t i = 0; i < q.size(); ++i) shapes[i] = parabola(q, i);
  std::vector<PerRay> rays;
  for (std::size_t i = 0; i < q.size(); ++i) {
    excess[i] = local_excess(shapes[i], i) + arrive(rays, Direction::down, i, q[i], shapes[i]);
  }
  for (std::size_t i = q.size(); i-- > 0;) {
    excess[i] += arrive(rays, Direction::up, i, q[i], shapes[i]);
  }
}

// A unit pulse at one node reaches no ray before the node ahead of it, so three steps in each
// direction give a column of the band.
ShortCharacteristics::Band ShortCharacteristics::band() const {
  const std::size_t count = grid_.node_count();
  Band band{std::vector<double>(count), std::vector<double>(count), std::vector<double>(count)};
  std::vector<double> pulse(count);
  std::vector<PerRay> rays;
  for (std::size_t column = 0; column < count; ++column) {
    const auto entry = [&](std::size_t row) -> double& {
      if (row < column) return band.upper[row];
      if (row > column) return band.lower[row];
      return band.diagonal[row];
    };
    const std::size_t first = column > 0 ? column - 1 : 0;
    const std::size_t end = std::min(column + 2, count);
    pulse[column] = 1;
    rays = table_.rays(0);
    for (std::size_t row = first; row < end; ++row) {
      const Parabola shape = parabola(pulse, row);
      entry(row) = local_excess(shape, row) + arrive(rays, Direction::down, row, pulse[row], shape);
    }
    rays = table_.rays(0);
    for (std::size_t row = end; row-- > first;) {
      entry(row) += arrive(rays, Direction::up, row, pulse[row], parabola(pulse, row));
    }
    pulse[column] = 0;
  }
  return band;
}

double ShortCharacteristics::interpolate(std::span<const double> q, double depth) const {
  const auto [cell, offset] = grid_.locate(depth);
  const double width = grid_.width(cell);
  const bool upper =
      cell > 0 && (cell + 1 == grid_.cell_count() || grid_.width(cell - 1) > grid_.width(cell + 1));
  const double curvature = parabola(q, upper ? cell : cell + 1).curvature;
  return q[cell] + offset * ((q[cell + 1] - q[cell]) / width + curvature / 2 * (offset - width));
}

}  // namespace milne::transport
