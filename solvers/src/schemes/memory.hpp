#pragma once

#include <cstddef>

#include "milne/plugin.h"

namespace milne::schemes {

/// The bytes of one dense matrix.
inline double matrix_memory(std::size_t size, const milne_setting* /*settings*/) {
  return sizeof(double) * static_cast<double>(size) * static_cast<double>(size);
}

}  // namespace milne::schemes
