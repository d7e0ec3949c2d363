#include "milne/toolkit/expint.hpp"

#include <stdexcept>

#include "loops/exponential_loops.hpp"

namespace milne::toolkit {

void expint(int order, std::span<const double> x, std::span<double> values) {
  if (order < 1 || order > 4) throw std::invalid_argument("expint needs an order from 1 to 4");
  if (x.size() != values.size()) throw std::invalid_argument("expint needs spans of one length");
  simd::fastest<ExponentialLoops>().expint(order, x.data(), values.data(), x.size());
}

double expint(int order, double x) {
  expint(order, {&x, 1}, {&x, 1});
  return x;
}

}  // namespace milne::toolkit
