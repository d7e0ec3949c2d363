#include "model/measurement.hpp"

#include <algorithm>
#include <array>

namespace milne::harness::inline model {
namespace {

double unit_of_q(const Problem& /*problem*/) { return 1; }
double unit_of_s(const Problem& problem) { return problem.albedo().epsilon().value(); }
double unit_of_j(const Problem& problem) {
  return unit_of_s(problem) * std::min(1.0, problem.thickness().value());
}

void evaluate_q(const Slab& slab, const Problem& /*problem*/, std::span<const double> depths,
                std::span<double> values) {
  slab.q(depths, values);
}

void evaluate_j(const Slab& slab, const Problem& problem, std::span<const double> depths,
                std::span<double> values) {
  slab.j(depths, values);
  for (double& value : values) value /= unit_of_j(problem);
}

}  // namespace

std::span<const Quantity> quantities() {
  static constexpr std::array all{Quantity{"Q", unit_of_q, evaluate_q},
                                  Quantity{"S", unit_of_s, evaluate_q},
                                  Quantity{"J", unit_of_j, evaluate_j}};
  return all;
}

}  // namespace milne::harness::inline model
