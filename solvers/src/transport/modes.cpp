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

#include "loops.hpp"

namespace milne::transport {
namespace {

class SecularEquation {
 public:
  SecularEquation(std::span<const Angle> angles, double albedo, double epsilon)
      : poles_{0}, weights_{epsilon}, moments_{0} {
    for (const Angle& angle : angles) {
      poles_.push_back(angle.rate_squared());
      weights_.push_back(albedo * angle.weight);
      moments_.push_back(weights_.back() * poles_.back());
    }
  }

  // The mode between poles `left` and `left + 1`.
  Mode mode(std::size_t left) const {
    if (weights_[left] == 0) return with_strength(0, 0);
    constexpr int most_steps = 200;
    constexpr double last_step = 1e-9;  // Convergence is quadratic: only rounding is then left.
    constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();

    double origin = poles_[left];
    double offset = (poles_[left + 1] - origin) / 2;
    for (int step = 0; step < most_steps; ++step) {
      const PoleSum below = sum(0, left + 1, origin, offset);
      const PoleSum above = sum(left + 1, poles_.size(), origin, offset);
      const double value = below.value + above.value;
      if (step == 0 && value < 0) {
        origin = poles_[left + 1];
        offset = -offset;
      }
      const double next =
          root_of_fit(below, above, poles_[left] - origin, poles_[left + 1] - origin, offset);
      const bool settled = std::abs(next - offset) <= last_step * std::abs(next);
      if (settled || std::abs(value) <= rounding * above.value) return with_strength(origin, next);
      offset = next;
    }
    throw std::runtime_error("a root of the dispersion relation did not converge");
  }

 private:
  PoleSum sum(std::size_t first, std::size_t last, double origin, double offset) const {
    return loops_.pole_sum(&poles_[first], &weights_[first], last - first, origin, offset);
  }

  // The root of  c + p / (left - x) + q / (right - x),  which matches both sums and their slopes
  // at `offset`. One of `left` and `right` is 0.
  static double root_of_fit(PoleSum below, PoleSum above, double left, double right,
                            double offset) {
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
    const PoleSum moments =
        loops_.pole_sum(&poles_[1], &moments_[1], poles_.size() - 1, origin, offset);
    return {origin, offset, 1 / moments.slope};
  }

  const Loops& loops_ = simd::fastest<Loops>();
  std::vector<double> poles_;
  std::vector<double> weights_;
  std::vector<double> moments_;  // Each weight times its pole.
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
