#include "import/score/cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace milne::harness::import {
namespace {

constexpr double few_roundings = 4 * std::numeric_limits<double>::epsilon();

// Equal cells are known exactly, however short their centres are printed.
std::optional<Mesh> even_mesh(std::span<const double> centres, std::span<const double> reaches,
                              double start, double end) {
  const auto count = static_cast<double>(centres.size());
  const double width = (end - start) / count;
  Mesh mesh{{start}};
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const auto cells = static_cast<double>(i + 1);
    const double slack = std::min(reaches[i], width / 10) + few_roundings * end;
    if (std::abs(start + (cells - 0.5) * width - centres[i]) > slack) return std::nullopt;
    mesh.edges.push_back(std::lerp(start, end, cells / count));
  }
  return mesh;
}

// Each centre mirrors one edge into the next, so that the roundings add up.
std::optional<Mesh> mirrored_mesh(std::span<const double> centres, std::span<const double> reaches,
                                  double start, double end) {
  Mesh mesh{{start}};
  for (std::size_t i = 0; i < centres.size(); ++i) {
    if (centres[i] <= mesh.edges.back()) return std::nullopt;
    mesh.edges.push_back(2 * centres[i] - mesh.edges.back());
    mesh.drift += 2 * reaches[i] + few_roundings * centres[i];
  }
  if (std::isinf(end)) return mesh;
  if (std::abs(mesh.edges.back() - end) > std::min(mesh.drift, (end - centres.back()) / 2)) {
    return std::nullopt;
  }
  mesh.edges.back() = end;
  return mesh;
}

}  // namespace

std::optional<Mesh> mesh_around(std::span<const double> centres, std::span<const double> reaches,
                                double thickness) {
  if (std::isinf(thickness)) {
    const auto count = static_cast<double>(centres.size());
    const double end = centres.back() * count / (count - 0.5);
    std::optional<Mesh> mesh = even_mesh(centres, reaches, 0, end);
    if (mesh) mesh->drift = 2 * reaches.back();
    return mesh ? mesh : mirrored_mesh(centres, reaches, 0, thickness);
  }
  for (const auto make : {even_mesh, mirrored_mesh}) {
    for (const auto& [start, end] : {std::pair{0.0, thickness}, std::pair{0.0, thickness / 2},
                                     std::pair{thickness / 2, thickness}}) {
      if (std::optional<Mesh> mesh = make(centres, reaches, start, end)) return mesh;
    }
  }
  return std::nullopt;
}

}  // namespace milne::harness::import
