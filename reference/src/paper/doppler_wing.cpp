#include "paper/doppler_wing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace milne::reference {

Complex DopplerWing::psi(const Complex& u) const {
  static const Wide scale = 1 / sqrt(Wide(8));
  return scale * erfc_of_root(2 * log(u), digits_ + 3);
}

// The path is turned away from the poles u = z and u = -z, onto the ray u = 1 + exp(t - i angle).
// Along t the integrand is analytic within `angle` of the real axis, and decays on both sides, so
// the trapezoid rule converges geometrically and no principal value is left to take.
Complex DopplerWing::part_of_d(const Complex& z) const {
  const int off_axis = z.im.is_zero() ? 0 : 1;
  const Wide angle = ldexp(wide_pi(), -1 - off_axis);
  const double e_folds = (digits_ + 2) * std::numbers::ln10;
  const double step = 2 * std::numbers::pi * static_cast<double>(angle) / e_folds;
  const auto peak = static_cast<double>(log(abs(z - 1)));
  const long first = std::lround((peak - e_folds) / step);
  const long last = std::lround((std::max(peak, 0.0) + e_folds) / step);

  const std::lock_guard lock(mutex_);
  std::map<long, Node>& ray = rays_[off_axis];
  const Complex z_squared = z * z;
  Complex sum;
  auto node = ray.lower_bound(first);
  for (long i = first; i <= last; ++i, ++node) {
    if (node == ray.end() || node->first != i) {
      const Complex along = exp(Complex(Wide(step) * static_cast<double>(i), -angle));
      const Complex u = 1 + along;
      node = ray.emplace_hint(node, i, Node{u * u, 2 * step * along * u * u * psi(u)});
    }
    sum += node->second.weight / (z_squared - node->second.u_squared);
  }
  return sum;
}

}  // namespace milne::reference
