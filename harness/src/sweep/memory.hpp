#pragma once

#include <cstddef>

namespace milne::harness {

/// The machine's memory, or what this process's control group allows where that is less.
std::size_t machine_memory();

}  // namespace milne::harness
