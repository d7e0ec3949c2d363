#include "sweep/digest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace milne::harness {

// std::hash would do, but parts of one sweep may come from builds with different libraries.
std::string digest_of(std::string_view content) {
  constexpr std::uint64_t odd = 0x9e37'79b9'7f4a'7c15;  // 2^64 over the golden ratio.
  std::uint64_t state = content.size();
  for (std::size_t i = 0; i < content.size(); i += sizeof state) {
    std::uint64_t word = 0;
    std::memcpy(&word, &content[i], std::min(sizeof word, content.size() - i));
    state = (state ^ word) * odd;
    state = (state ^ (state >> 32U)) * odd;
    state ^= state >> 29U;
  }
  return fmt::format("{:016x}", state);
}

}  // namespace milne::harness
