#include "paper/doppler_wing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace milne::reference {
namespace {

std::complex<long double> rounded(const Complex& z) {
  return {static_cast<long double>(z.re), static_cast<long double>(z.im)};
}

}  // namespace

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
  const std::complex<long double> gap = rounded(z - 1);
  // The terms within this many steps of an end are small enough for a long double.
  const long margin =
      std::lround((std::numeric_limits<long double>::digits - 2) * std::numbers::ln2 / step);
  Complex sum;
  std::complex<long double> tails;
  auto node = ray.lower_bound(first);
  for (long i = first; i <= last; ++i, ++node) {
    if (node == ray.end() || node->first != i) {
      const Complex along = exp(Complex(Wide(step) * static_cast<double>(i), -angle));
      const Complex u = 1 + along;
      const Complex weight = 2 * step * along * u * u * psi(u);
      node = ray.emplace_hint(node, i, Node{u * u, weight, rounded(along), rounded(weight)});
    }
    const Node& at = node->second;
    if (i > first + margin && i < last - margin) {
      sum += at.weight / (z_squared - at.u_squared);
    } else {
      const auto divisor = (gap - at.rounded_along) * (gap + at.rounded_along + 2.0L);
      tails += at.rounded_weight * std::conj(divisor) / std::norm(divisor);
    }
  }
  return sum + Complex(from_long_double(tails.real()), from_long_double(tails.imag()));
}

}  // namespace milne::reference
