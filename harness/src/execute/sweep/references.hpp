#pragma once

#include <map>

#include "model/comparison.hpp"
#include "model/suite.hpp"

namespace milne::harness::execute {

/// The exact solutions of a suite's cases. Only so many are kept, as a grid may be large.
class References {
 public:
  /// Solves every case, so that one without a solution is refused before the sweep.
  explicit References(const std::vector<NamedProblem>& cases);

  const std::vector<Case>& records() const { return records_; }

  /// Valid until the next call.
  const Reference& of(std::size_t index);

 private:
  const std::vector<NamedProblem>& cases_;
  std::vector<Case> records_;
  std::map<std::size_t, Reference> kept_;
};

}  // namespace milne::harness::execute
