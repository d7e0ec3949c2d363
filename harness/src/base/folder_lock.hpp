#pragma once

#include <string>

#include "base/descriptor.hpp"

namespace milne::harness::inline base {

/// Makes the folder, and keeps other Milne processes from writing to it while the result lives.
/// Throws InputError if one has it already. The system frees the lock however its holder ends.
[[nodiscard]] Descriptor lock_folder(const std::string& folder);

}  // namespace milne::harness::inline base
