// The three forms in which a code may hold the solution.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "milne/slab.hpp"

namespace milne::harness {

enum class Quantity { q, s, j };

inline constexpr std::array quantities{Quantity::q, Quantity::s, Quantity::j};

std::string name_of(Quantity quantity);

/// The exact solution in one of its forms, as a multiple of a unit that makes it comparable with
/// the free term. The floor of error.max then means the same for all three.
class Solution {
 public:
  Solution(const Problem& problem, Slab slab, Quantity quantity);

  /// 1 for Q, epsilon for S, and epsilon * min(1, thickness) for J. It is 0 for S and J at
  /// albedo 1.
  double unit() const { return unit_; }

  std::vector<double> at(std::span<const double> depths) const;

 private:
  Slab slab_;
  Quantity quantity_;
  double unit_;
};

}  // namespace milne::harness
