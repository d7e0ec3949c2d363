// The exponential integrals  E_n(x) = integral over mu in [0, 1] of exp(-x / mu) mu^(n - 2).
#pragma once

#include <span>

namespace milne::toolkit {

/// values[i] = E_order(x[i]) for order 1 to 4. The spans have one length, and may be the same.
/// E_1(0) is infinite; a negative or NaN argument gives NaN.
void expint(int order, std::span<const double> x, std::span<double> values);

/// One value. Arrays are several times as fast.
double expint(int order, double x);

}  // namespace milne::toolkit
