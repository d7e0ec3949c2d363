// Ng's acceleration of a fixed-point iteration, of any order.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace milne::transport {

class NgAcceleration {
 public:
  /// An order of 0 does nothing.
  NgAcceleration(std::size_t order, std::vector<double> weights);

  /// Takes an iterate and the change that led to it. After every order + 1 of them, replaces the
  /// iterate by the combination that has the least sum of weight * change^2.
  void advance(std::span<double> iterate, std::span<const double> change);

 private:
  std::size_t order_;
  std::vector<double> root_weights_;
  std::vector<std::vector<double>> changes_;
};

}  // namespace milne::transport
