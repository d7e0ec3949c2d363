#include "score/quantity.hpp"

#include <algorithm>
#include <cmath>

namespace milne::harness {

std::string name_of(Quantity quantity) {
  return quantity == Quantity::q ? "Q" : quantity == Quantity::s ? "S" : "J";
}

Solution::Solution(const Problem& problem, Slab slab, Quantity quantity)
    : slab_(std::move(slab)), quantity_(quantity), unit_(1) {
  if (quantity != Quantity::q) unit_ = problem.albedo().epsilon().value();
  if (quantity == Quantity::j) unit_ *= std::min(1.0, problem.thickness().value());
}

std::vector<double> Solution::at(std::span<const double> depths) const {
  std::vector<double> values(depths.size());
  if (quantity_ == Quantity::j) {
    slab_.j(depths, values);
    for (double& value : values) value /= unit_;
  } else {
    slab_.q(depths, values);
  }
  if (!std::all_of(values.begin(), values.end(),
                   [](double value) { return std::isfinite(value); })) {
    throw InputError("the exact " + name_of(quantity_) + " is not finite at some of these depths");
  }
  return values;
}

}  // namespace milne::harness
