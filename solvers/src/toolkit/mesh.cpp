#include "milne/toolkit/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace milne::toolkit {
namespace {

// share(i, n) is the distance of edge i of n from the nearer end, over half the layer.
template <class Share>
Mesh mirrored_mesh(std::span<const double> corners, std::size_t panel_count, Share share) {
  if (corners.size() < 2 || panel_count < corners.size() - 1) {
    throw std::invalid_argument("a mesh needs two corners, and a panel for each layer");
  }
  const std::size_t layers = corners.size() - 1;
  std::vector<Point> edges{{corners.front(), 0}};
  edges.reserve(panel_count + 1);
  for (std::size_t layer = 0; layer < layers; ++layer) {
    const std::size_t n = panel_count / layers + (layer < panel_count % layers ? 1 : 0);
    const double half = (corners[layer + 1] - corners[layer]) / 2;
    for (std::size_t i = 1; i < n; ++i) {
      const double distance =
          half * share(static_cast<double>(std::min(i, n - i)), static_cast<double>(n));
      edges.push_back(2 * i <= n ? Point{corners[layer], distance}
                                 : Point{corners[layer + 1], -distance});
    }
    edges.push_back({corners[layer + 1], 0});
  }
  return Mesh(std::move(edges));
}

}  // namespace

double Point::depth() const {
  if (offset >= 0) return corner + offset;
  return std::min(corner + offset, std::nextafter(corner, std::numeric_limits<double>::lowest()));
}

Mesh::Mesh(std::vector<Point> edges) : edges_(std::move(edges)) {
  const auto out_of_order = [](const Point& upper, const Point& lower) {
    return !(lower - upper > 0);
  };
  if (edges_.size() < 2 ||
      std::adjacent_find(edges_.begin(), edges_.end(), out_of_order) != edges_.end()) {
    throw std::invalid_argument("a mesh needs two or more edges, strictly ascending");
  }
}

Point Mesh::point_in(std::size_t panel, double share) const {
  const bool upper_half = share <= 0.5;
  const Point& nearer = edges_[upper_half ? panel : panel + 1];
  return {nearer.corner, nearer.offset + (upper_half ? share : share - 1) * width(panel)};
}

std::size_t Mesh::panel_at(const Point& point) const {
  const auto deeper = std::partition_point(edges_.begin() + 1, edges_.end() - 1,
                                           [&](const Point& edge) { return point - edge >= 0; });
  return static_cast<std::size_t>(deeper - edges_.begin()) - 1;
}

Mesh graded_mesh(std::span<const double> corners, std::size_t panel_count, double grading) {
  return mirrored_mesh(corners, panel_count,
                       [=](double i, double n) { return std::pow(2 * i / n, grading); });
}

Mesh geometric_mesh(std::span<const double> corners, std::size_t panel_count, double ratio) {
  return mirrored_mesh(corners, panel_count,
                       [=](double i, double n) { return std::pow(ratio, i - n / 2); });
}

}  // namespace milne::toolkit
