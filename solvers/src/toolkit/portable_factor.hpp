#pragma once

#include "simd/routines.hpp"

namespace milne::toolkit::simd {

/// Routines::factor by Eigen, which uses the vectors that every processor of the architecture has.
/// It cannot choose wider ones at run time, which is why those have a routine of their own.
void portable_factor(Rows matrix, std::size_t size, std::size_t* pivots);

}  // namespace milne::toolkit::simd
