// Each kernel has one file in this folder, and one line in the switch of kernels.cpp.
#pragma once

#include <vector>

#include "kernels/density.hpp"
#include "milne/problem.hpp"

namespace milne::reference {

/// The term  weight * rate * exp(-rate |x|)  of a kernel.
struct Exponential {
  Wide rate;
  Wide weight;
};

/// All that the reference knows of one kind of kernel. The two functions share no code and no
/// constant, so that a mistake in either makes `verify` fail.
struct KernelModel {
  /// Whether psi reaches to infinity, and falls so slowly that K has no first moment.
  bool has_wing;

  /// For the solution, to so many digits.
  SharedDensity<Wide> (*density)(const Kernel& kernel, int digits);

  /// For the residual: K straight from its definition, right to so many e-folds at distances up to
  /// the horizon.
  std::vector<Exponential> (*definition)(const Kernel& kernel, double e_folds, double horizon);
};

const KernelModel& model_of(const Kernel& kernel);

}  // namespace milne::reference
