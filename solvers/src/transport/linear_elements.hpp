// Galerkin's equations for continuous piecewise-linear functions, applied without a matrix.
#pragma once

#include <span>
#include <vector>

#include "angles.hpp"
#include "depth_grid.hpp"
#include "ray_table.hpp"

namespace milne::transport {

/// Each exponential of the kernel is a ray, swept once down and once up. Rays carry I - Q, which
/// loses no digits in cells of any width. Coefficients are stored for each width, not each cell.
class LinearElements {
 public:
  /// Keeps a reference to the grid.
  LinearElements(const DepthGrid& grid, const Angles& angles, double albedo, double epsilon);

  /// The integrals of f against the hat functions.
  void integrate(std::span<const double> f, std::span<double> integrals) const;

  /// The integrals of q - a Lambda q against the hat functions: symmetric and positive definite.
  void apply(std::span<const double> q, std::span<double> integrals) const;

 private:
  const Loops& loops_ = simd::fastest<Loops>();
  const DepthGrid& grid_;
  double epsilon_;

  // The moments are what a ray adds to the integrals of a (J - Q), against the hat functions at
  // the nodes where it enters and leaves a cell.
  RayTable<LinearBundle> table_;

  // For each width, what a unit rise within a cell moves from its lower node's integral to its
  // upper node's: both directions summed, since their leading terms cancel.
  std::vector<double> conductances_;
};

}  // namespace milne::transport
