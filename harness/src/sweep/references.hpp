#pragma once

#include <map>
#include <vector>

#include "measure/errors.hpp"
#include "suite/suite.hpp"

namespace milne::harness {

/// The exact solutions of a suite's cases. Only so many are kept, as a grid may be large.
class References {
 public:
  /// Solves every case, so that one without a solution is refused before the sweep.
  explicit References(const std::vector<NamedProblem>& cases);

  const std::vector<Case>& records() const { return records_; }

  /// Valid until the next call.
  const Yardstick& yardstick(std::size_t index);

 private:
  const std::vector<NamedProblem>& cases_;
  std::vector<Case> records_;
  std::map<std::size_t, Yardstick> kept_;
};

}  // namespace milne::harness
