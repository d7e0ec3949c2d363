// The formal solution by parabolic short characteristics (Olson & Kunasz).
#pragma once

#include <span>
#include <vector>

#include "angles.hpp"
#include "depth_grid.hpp"
#include "ray_table.hpp"

namespace milne::transport {

/// Over the cell before each node, a ray sees the parabola through that node and its neighbours;
/// before a face it sees a straight line. Rays carry I - Q, not I: deep in a slab J - Q is far
/// below the rounding of J.
class ShortCharacteristics {
 public:
  /// Keeps a reference to the grid.
  ShortCharacteristics(const DepthGrid& grid, const Angles& angles);

  /// excess = Lambda q - q, at the nodes.
  void apply(std::span<const double> q, std::span<double> excess) const;

  /// The three central diagonals of Lambda - 1, exactly.
  struct Band {
    std::vector<double> lower;
    std::vector<double> diagonal;
    std::vector<double> upper;
  };
  Band band() const;

  /// The cell's parabola at a depth, taken through the next node on its wider side.
  double interpolate(std::span<const double> q, double depth) const;

 private:
  struct Parabola {
    double slope;
    double curvature;
  };
  enum class Direction { down, up };

  Parabola parabola(std::span<const double> q, std::size_t node) const;
  double local_excess(const Parabola& shape, std::size_t node) const;
  double arrive(std::vector<PerRay>& rays, Direction direction, std::size_t node, double value,
                const Parabola& shape) const;

  const Loops& loops_ = simd::fastest<Loops>();
  const DepthGrid& grid_;
  RayTable<ParabolicBundle> table_;

  // For each width, the terms in Q' and Q'' summed over the angles.
  std::vector<Parabola> summed_terms_;
};

}  // namespace milne::transport
