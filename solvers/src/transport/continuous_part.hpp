// `ali` and `fast` seek a continuous function C. That is Q itself unless the free term is made of
// steps: then C = Q - S0, and its equation has the continuous free term a Lambda S0. C is scaled
// so that the largest |S0| is about 1, which keeps its squares in range.
#pragma once

#include <span>
#include <vector>

#include "depth_grid.hpp"

namespace milne::transport {

class ContinuousPart {
 public:
  /// Declines a free term that has breaks and is not made of steps.
  ContinuousPart(const plugin::Request& request, const DepthGrid& grid);

  /// The free term of C's equation, at the nodes.
  const std::vector<double>& free_term() const { return free_term_; }

  /// Q at a depth where C has this value.
  double solution(double depth, double value) const;

  /// The size of C about each node, against which a change is judged. It is never 0, even where C
  /// changes sign or dies out.
  void measure(std::span<const double> values, std::span<double> scales) const;

 private:
  const milne_source& source_;
  std::vector<double> free_term_;
  double unit_;
};

}  // namespace milne::transport
