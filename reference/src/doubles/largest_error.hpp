#pragma once

#include <functional>

#include "general/construction.hpp"

namespace milne::reference {

/// The largest error of q against the Q of a construction, in the measure of Slab::accuracy(), at
/// depths that crowd towards each face and break.
double largest_error(const Construction& exact, const std::function<long double(double depth)>& q);

}  // namespace milne::reference
