// Diffusion synthetic acceleration: an approximate inverse of the equations of LinearElements.
#pragma once

#include <span>
#include <vector>

#include "angles.hpp"
#include "depth_grid.hpp"
#include "tridiagonal.hpp"

namespace milne::transport {

/// With few angles the equation is solved by few modes:  Q = S0 + sum of strength * Y,  where
/// k^2 Y - Y'' = S0. For "e1" one angle is enough, and this is Eddington's approximation. A line
/// needs one more for each factor of 16 that its wings reach. Symmetric and positive definite.
class DiffusionPreconditioner {
 public:
  DiffusionPreconditioner(const plugin::Request& request, const DepthGrid& grid,
                          const Angles& angles);

  /// From integrals against the hat functions to values at the nodes. Overwrites `work`.
  void apply(std::span<const double> integrals, std::span<double> values,
             std::span<double> work) const;

 private:
  std::vector<Tridiagonal> terms_;
};

}  // namespace milne::transport
