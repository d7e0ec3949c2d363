#pragma once

#include <cstddef>

namespace milne::reference {

/// What the solution gives against depth, in the units of the function of that name.
enum class Quantity { q, s, j, s0, flux, flux_up, flux_down };

inline constexpr std::size_t quantity_count = static_cast<std::size_t>(Quantity::flux_down) + 1;

}  // namespace milne::reference
