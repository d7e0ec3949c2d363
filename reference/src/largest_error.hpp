#pragma once

#include <functional>

#include "general/free_term.hpp"

namespace milne::reference {

using Profile = std::function<Wide(const Wide& depth)>;

/// The largest |q - exact| / max(|exact|, floor), at depths that are doubles and crowd towards each
/// face and break. The floor is that of Slab::accuracy().
double largest_error(const FreeTerm& free_term, const Profile& q, const Profile& exact);

}  // namespace milne::reference
