#include "measure/errors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "measure/probes.hpp"

namespace milne::harness {
namespace {

constexpr double largest_error = 1e300;
constexpr double bands_to_a_face = 24;

double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

// The free term is seen at the probes too, so that a few depths do not get a floor of their own.
double floor_for(const Problem& problem, std::span<const double> depths,
                 std::span<const double> exact) {
  std::vector<double> seen = problem.source().breaks();
  seen.push_back(0);
  if (std::isfinite(problem.thickness().value())) seen = probes_for(problem);
  seen.insert(seen.end(), depths.begin(), depths.end());
  for (double& entry : seen) entry = problem.source()(entry);
  const auto [least, most] = std::minmax_element(seen.begin(), seen.end());
  const double floor = std::max(1e-6 * largest_magnitude(seen),
                                *least < 0 && *most > 0 ? largest_magnitude(exact) : 0);
  return floor > 0 ? floor : 1;  // Where S0 is 0 so is Q, and the error is absolute.
}

// The L1 and L2 norms by the trapezoidal rule, scaled so that no square overflows.
std::pair<double, double> norms(std::span<const double> depths, std::span<const double> values) {
  const double scale = largest_magnitude(values);
  if (scale == 0) return {0, 0};
  double first = 0;
  double second = 0;
  for (std::size_t i = 1; i < depths.size(); ++i) {
    const double weight = (depths[i] - depths[i - 1]) / (depths.back() - depths.front()) / 2;
    const double above = std::abs(values[i - 1]) / scale;
    const double below = std::abs(values[i]) / scale;
    first += weight * (above + below);
    second += weight * (above * above + below * below);
  }
  return {scale * first, scale * std::sqrt(second)};
}

double capped(double error) { return error < largest_error ? error : largest_error; }

}  // namespace

Yardstick::Yardstick(const Problem& problem, std::vector<double> depths, std::vector<double> exact,
                     double accuracy)
    : depths_(std::move(depths)),
      exact_(std::move(exact)),
      thickness_(problem.thickness().value()),
      accuracy_(accuracy),
      floor_(floor_for(problem, depths_, exact_)) {}

double Yardstick::error_at(std::size_t index, double value) const {
  return capped(std::abs(value - exact_[index]) / std::max(std::abs(exact_[index]), floor_));
}

Errors Yardstick::errors(std::span<const double> values) const {
  Errors errors;
  errors.worst_depth = depths_.front();
  std::vector<double> differences(depths_.size());
  for (std::size_t i = 0; i < depths_.size(); ++i) {
    differences[i] = values[i] - exact_[i];
    const double error = error_at(i, values[i]);
    if (depths_[i] == 0) errors.surface = std::max(errors.surface.value_or(0), error);
    if (error > errors.max) {
      errors.max = error;
      errors.worst_depth = depths_[i];
    }
  }
  if (depths_.back() > depths_.front()) {
    const auto [miss_1, miss_2] = norms(depths_, differences);
    const auto [exact_1, exact_2] = norms(depths_, exact_);
    errors.l1 = capped(miss_1 / (exact_1 > 0 ? exact_1 : floor_));
    errors.l2 = capped(miss_2 / (exact_2 > 0 ? exact_2 : floor_));
  }
  errors.below_reference = errors.max < accuracy_;
  return errors;
}

Profile Yardstick::profile(std::span<const double> values, std::size_t size) const {
  const auto to_a_face = [&](double depth) { return std::min(depth, thickness_ - depth); };
  double nearest = std::numeric_limits<double>::max();
  double farthest = 0;
  for (const double depth : depths_) {
    if (to_a_face(depth) > 0) nearest = std::min(nearest, to_a_face(depth));
    farthest = std::max(farthest, to_a_face(depth));
  }
  const double start = std::log(nearest);
  const double width = farthest > nearest ? (std::log(farthest) - start) / bands_to_a_face : 1;

  Profile profile{size, {}, {}};
  std::pair<bool, double> last_band;
  for (std::size_t i = 0; i < depths_.size(); ++i) {
    const double distance = to_a_face(depths_[i]);
    const std::pair band{depths_[i] > thickness_ / 2,
                         distance > 0 ? std::floor((std::log(distance) - start) / width) : -1};
    const double error = error_at(i, values[i]);
    if (i == 0 || band != last_band) {
      profile.depths.push_back(depths_[i]);
      profile.errors.push_back(error);
    } else if (error > profile.errors.back()) {
      profile.depths.back() = depths_[i];
      profile.errors.back() = error;
    }
    last_band = band;
  }
  return profile;
}

}  // namespace milne::harness
