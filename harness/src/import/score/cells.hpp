// The cells that a finite-volume code means when it prints only their centres.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace milne::harness::import {

struct Mesh {
  std::vector<double> edges;
  double drift = 0;  ///< How far the rounding of the centres may have moved an edge.
};

/// The cells with these ascending centres that fill the slab or one half of it, if there are any.
/// Rounding may have moved each centre by its reach. In a half-space they may end at any depth.
std::optional<Mesh> mesh_around(std::span<const double> centres, std::span<const double> reaches,
                                double thickness);

}  // namespace milne::harness::import
