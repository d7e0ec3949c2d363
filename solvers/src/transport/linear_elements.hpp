// Galerkin's equations for continuous piecewise-linear functions, applied without a matrix.
#pragma once

#include <span>
#include <vector>

#include "angles.hpp"
#include "depth_grid.hpp"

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
  struct Share {
    double entry;  // of the hat function at the node where the rays enter a cell
    double exit;
  };

  Share cross(std::span<double> rays, std::size_t cell, double rise) const;

  const DepthGrid& grid_;
  std::size_t angle_count_;
  double epsilon_;

  // For each width and angle. A ray that enters with v leaves with v - loss * v - mean * rise, and
  // adds  v times the two moments  to the integrals of a (J - Q).
  std::vector<double> losses_;
  std::vector<double> means_;
  std::vector<double> entry_moments_;
  std::vector<double> exit_moments_;

  // For each width, what a unit rise within a cell moves from its lower node's integral to its
  // upper node's: both directions summed, since their leading terms cancel.
  std::vector<double> conductances_;
};

}  // namespace milne::transport
