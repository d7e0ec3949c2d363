#pragma once

#include "milne/plugin.h"
#include "milne/toolkit/dense.hpp"

namespace milne::toolkit {

/// A kernel's exponentials for distances within one slab. The arrays have one padded length.
struct Terms {
  /// Throws std::invalid_argument unless the kernel has terms, with their rates ascending.
  Terms(const milne_kernel& kernel, double thickness);

  detail::AlignedDoubles rates;
  detail::AlignedDoubles of_kernel;       // The weights in K,
  detail::AlignedDoubles of_tail;         // in K_1,
  detail::AlignedDoubles of_second_tail;  // and in K_2, of the terms that die within the slab.
};

}  // namespace milne::toolkit
