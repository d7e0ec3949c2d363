#include "milne/toolkit/expint.hpp"

#include <boost/math/special_functions/expint.hpp>
#include <limits>

namespace milne::toolkit {

double expint(int order, double x) {
  if (!(x >= 0)) return std::numeric_limits<double>::quiet_NaN();
  if (x == 0 && order == 1) return std::numeric_limits<double>::infinity();
  return x > 745 ? 0 : boost::math::expint(order, x);
}

void expint(int order, std::span<const double> x, std::span<double> values) {
  for (std::size_t i = 0; i < x.size(); ++i) values[i] = expint(order, x[i]);
}

}  // namespace milne::toolkit
