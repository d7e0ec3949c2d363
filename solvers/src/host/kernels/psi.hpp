// The kernel whose density is a polynomial on (0, 1), the characteristic function.
#pragma once

#include <cstddef>
#include <vector>

#include "../kernel_definition.hpp"

namespace milne::host::psi {

inline KernelDefinition definition(const Kernel& kernel) {
  const std::vector<Decimal>& coefficients = kernel.coefficients();
  ExponentialSum sum;
  add_short_paths(sum, 1, [&](double mu) {
    double value = 0;
    for (std::size_t i = coefficients.size(); i-- > 0;)
      value = value * mu + coefficients[i].value();
    return value;
  });
  return {.sum = sum, .highest_order = highest_offered_order};
}

}  // namespace milne::host::psi
