#pragma once

#include <memory>
#include <span>

#include "milne/plugin.h"
#include "milne/problem.hpp"

namespace milne::host {

/// A problem in the form that the plugin interface hands to a solver.
class PosedProblem {
 public:
  explicit PosedProblem(const Problem& problem);

  /// Points into this object and into the arguments.
  milne_request request(std::size_t size, std::span<const milne_setting> settings,
                        std::span<const double> depths) const;

  const milne_kernel& kernel() const;
  const milne_source& source() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace milne::host
