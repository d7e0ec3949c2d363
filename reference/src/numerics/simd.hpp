// The two hot loops in double precision. The widest vector instructions are chosen at run time,
// and each choice does the same operations in the same order, so all give the same bits.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace milne::reference {

/// sums[i] = z[i] * sum over j of f_du[j] / (u[j] + z[i]).
void cauchy_sums(std::span<const double> u, std::span<const double> f_du, std::span<const double> z,
                 std::span<double> sums);

inline constexpr std::size_t taylor_terms = 24;
using Taylor = std::array<double, taylor_terms>;

/// Coefficients in x of the sum over j of amplitudes[j] expm1(-rates[j] t) expm1(-rates[j] (b - t))
/// at t = centre + x radius. The centre is at most b/2.
Taylor expand_brackets(std::span<const double> rates, std::span<const double> amplitudes, double b,
                       double centre, double radius);

}  // namespace milne::reference
