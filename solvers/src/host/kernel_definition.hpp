// All that the solvers' side knows of a kernel. Each has a header of its own in kernels/.
#pragma once

#include <span>

#include "exponential_sum.hpp"
#include "milne/problem.hpp"

namespace milne::host {

/// The highest n for which the plugin interface offers K_n, the nth repeated integral of K.
inline constexpr int highest_offered_order = 3;

struct KernelDefinition {
  /// A kernel's header may give it at any scale.
  ExponentialSum sum;

  /// The highest n for which K_n is finite and offered.
  int highest_order;

  /// Optional: values[i] = K_order(x[i]) by a faster way than the sum. The spans may be the same.
  void (*closed_form)(int order, std::span<const double> x, std::span<double> values) = nullptr;
};

/// With the sum normalised.
KernelDefinition definition_of(const Kernel& kernel);

}  // namespace milne::host
