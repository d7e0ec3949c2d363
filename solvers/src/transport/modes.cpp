// With x = k^2 and poles d = 1 / mu^2, the dispersion relation is the secular equation
//
//     epsilon / (0 - x) + sum of a w / (d - x) = 0,
//
// in which 1 - a is never formed. It has one root between each two poles. Each root is found as an
// offset from the nearer pole, by fitting one pole to either side of the sum at every step: R.-C.
// Li's "middle way". So every root keeps its digits, however many decades the angles span.
#include "modes.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>

namespace milne::transport {
namespace {

struct Sum {
  double value = 0;
  double slope = 0;
};

class SecularEquation {
 public:
  SecularEquation(std::span<const Angle> angles, double albedo, double epsilon)
      : poles_{0}, weights_{epsilon} {
    for (const Angle& angle : angles) {
      poles_.push_back(angle.rate_squared());
      weights_.push_back(albedo * angle.weight);
    }
  }

  // The mode between poles `left` and `left + 1`.
  Mode mode(std::size_t left) const {
    if (weights_[left] == 0) return with_strength(0, 0);
    constexpr int most_steps = 200;
    constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();

    double origin = poles_[left];
    double offset = (poles_[left + 1] - origin) / 2;
    for (int step = 0; step < most_steps; ++step) {
      const Sum below = sum(0, left + 1, origin, offset);
      const Sum above = sum(left + 1, poles_.size(), origin, offset);
      const double value = below.value + above.value;
      if (step == 0 && value < 0) {
        origin = poles_[left + 1];
        offset = -offset;
      }
      const double next =
          root_of_fit(below, above, poles_[left] - origin, poles_[left + 1] - origin, offset);
      // Convergence is quadratic: after a step of 1e-9 there is only rounding left.
      const bool settled = std::abs(next - offset) <= 1e-9 * std::abs(next);
      if (settled || std::abs(value) <= rounding * above.value) return with_strength(origin, next);
      offset = next;
    }
    throw std::runtime_error("a root of the dispersion relation did not converge");
  }

 private:
  Sum sum(std::size_t first, std::size_t last, double origin, double offset) const {
    double value = 0;
    double slope = 0;
#pragma omp simd reduction(+ : value, slope)
    for (std::size_t i = first; i < last; ++i) {
      const double inverse = 1 / ((poles_[i] - origin) - offset);
      value += weights_[i] * inverse;
      slope += weights_[i] * inverse * inverse;
    }
    return {value, slope};
  }

  // The root of  c + p / (left - x) + q / (right - x),  which matches both sums and their slopes
  // at `offset`. One of `left` and `right` is 0.
  static double root_of_fit(Sum below, Sum above, double left, double right, double offset) {
    const double to_left = left - offset;
    const double to_right = right - offset;
    const double p = below.slope * to_left * to_left;
    const double q = above.slope * to_right * to_right;
    const double c = (below.value - below.slope * to_left) + (above.value - above.slope * to_right);

    // In t = x / gap:  c gap t^2 - (c gap + p + q) t + near = 0,  with one root in (0, 1).
    const double gap = left + right;
    const double near = left == 0 ? p : q;
    const double far = left == 0 ? q : p;
    const double lead = c * gap;
    const double middle = lead + near + far;
    const double radical = std::sqrt((lead - near + far) * (lead - near + far) + 4 * near * far);
    return gap * (middle > 0 ? 2 * near / (middle + radical) : (middle - radical) / (2 * lead));
  }

  Mode with_strength(double origin, double offset) const {
    double slope = 0;
#pragma omp simd reduction(+ : slope)
    for (std::size_t i = 1; i < poles_.size(); ++i) {
      const double inverse = 1 / ((poles_[i] - origin) - offset);
      slope += (weights_[i] * inverse) * (poles_[i] * inverse);
    }
    return {origin, offset, 1 / slope};
  }

  std::vector<double> poles_;
  std::vector<double> weights_;
};

}  // namespace

std::vector<Mode> find_modes(std::span<const Angle> angles, double albedo, double epsilon) {
  const SecularEquation equation(angles, albedo, epsilon);
  std::vector<Mode> modes;
  modes.reserve(angles.size());
  for (std::size_t i = 0; i < angles.size(); ++i) modes.push_back(equation.mode(i));
  return modes;
}

}  // namespace milne::transport
