// Changes of basis among Legendre polynomials. A moment of f is the integral of f P_n.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace milne::toolkit {

/// Turns moments against the polynomials of a piece of [-1, 1] into moments against those of the
/// whole. The piece starts at -1, and has this share of the length. At most 48 moments.
void widen_moments(double share, std::span<double> moments);

/// Turns moments against P_n into moments against its derivative.
void differentiate_moments(std::span<double> moments);

/// With P_n shifted to [0, 1], C(u) is the integral of P_m(s) P_n(t) over |s - t| = u. Returns the
/// m + n + 1 coefficients of dC/du in P_l(1 - 2u). m + n is even: otherwise C is 0.
std::vector<double> correlation_slope(std::size_t m, std::size_t n);

}  // namespace milne::toolkit
