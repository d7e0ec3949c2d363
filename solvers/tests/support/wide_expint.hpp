#pragma once

namespace milne::testing {

/// E_order(x) from Boost.Math, in long double.
long double wide_expint(int order, long double x);

}  // namespace milne::testing
