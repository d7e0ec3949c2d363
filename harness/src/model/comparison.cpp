#include "model/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/probes.hpp"
#include "reference/error_measure.hpp"

#include <fmt/core.h>

namespace milne::harness::inline model {
namespace {

constexpr double largest_error = 1e300;
constexpr double bands_to_a_face = 24;

double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

std::vector<double> extremes_of_free_term(const Slab& slab, std::span<const double> depths) {
  std::vector<double> values(depths.size());
  slab.values("S0", depths, values);
  const auto [least, most] = std::ranges::minmax(values);
  return {least, most};
}

void take_nearer_side_of_breaks(const Reference& reference, const Measurement& measurement,
                                std::vector<double>& exact) {
  const std::vector<double>& depths = measurement.support.places;
  for (const double depth : reference.problem().source().breaks()) {
    const auto [first, last] = std::equal_range(depths.begin(), depths.end(), depth);
    if (first == last) continue;
    const double above = reference.exact(measurement.quantity, {{std::nextafter(depth, 0.0)}})[0];
    for (auto i = first - depths.begin(); i < last - depths.begin(); ++i) {
      const double value = measurement.values[i];
      if (std::abs(value - above) < std::abs(value - exact[i])) exact[i] = above;
    }
  }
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

Reference::Reference(const Problem& problem) : problem_(problem), slab_(problem) {
  std::vector<double> depths = problem.source().breaks();
  depths.push_back(0);
  if (std::isfinite(problem.thickness().value())) depths = probes_for(problem);
  free_term_ = extremes_of_free_term(slab_, depths);
}

std::vector<double> Reference::exact(const Quantity& quantity, const Support& support) const {
  std::vector<double> values(support.places.size());
  quantity.evaluate(slab_, problem_, support.places, values);
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    throw InputError(
        fmt::format("the exact {} is not finite at some of these depths", quantity.name));
  }
  return values;
}

// The free term is seen at the probes too, so that a few depths do not get a floor of their own.
double Reference::floor(std::span<const double> places, std::span<const double> exact) const {
  const std::vector<double> here = extremes_of_free_term(slab_, places);
  return reference::error_floor(std::min(here[0], free_term_[0]), std::max(here[1], free_term_[1]),
                                largest_magnitude(exact));
}

Comparison::Comparison(const Reference& reference, Measurement measurement)
    : measurement_(std::move(measurement)),
      exact_(reference.exact(measurement_.quantity, measurement_.support)),
      thickness_(reference.problem().thickness().value()),
      accuracy_(reference.accuracy()) {
  if (measurement_.support.either_side_of_breaks)
    take_nearer_side_of_breaks(reference, measurement_, exact_);
  floor_ = reference.floor(measurement_.support.places, exact_);
}

double Comparison::error_of(std::size_t index, double value) const {
  return capped(reference::relative_error(value, exact_[index], floor_));
}

std::size_t Comparison::worst() const {
  std::size_t worst = 0;
  for (std::size_t i = 1; i < exact_.size(); ++i) {
    if (error_at(i) > error_at(worst)) worst = i;
  }
  return worst;
}

Errors Comparison::errors() const {
  const std::vector<double>& depths = measurement_.support.places;
  const std::size_t index = worst();
  Errors errors;
  errors.max = error_at(index);
  errors.worst_depth = depths[index];
  errors.below_reference = errors.max < accuracy_;
  std::vector<double> differences(depths.size());
  for (std::size_t i = 0; i < depths.size(); ++i) {
    differences[i] = measurement_.values[i] - exact_[i];
    if (depths[i] == 0) errors.surface = std::max(errors.surface.value_or(0), error_at(i));
  }
  if (depths.back() > depths.front()) {
    const auto [miss_1, miss_2] = norms(depths, differences);
    const auto [exact_1, exact_2] = norms(depths, exact_);
    errors.l1 = capped(miss_1 / (exact_1 > 0 ? exact_1 : floor_));
    errors.l2 = capped(miss_2 / (exact_2 > 0 ? exact_2 : floor_));
  }
  return errors;
}

Profile Comparison::profile() const {
  const std::vector<double>& depths = measurement_.support.places;
  const auto to_a_face = [&](double depth) { return std::min(depth, thickness_ - depth); };
  double nearest = std::numeric_limits<double>::max();
  double farthest = 0;
  for (const double depth : depths) {
    if (to_a_face(depth) > 0) nearest = std::min(nearest, to_a_face(depth));
    farthest = std::max(farthest, to_a_face(depth));
  }
  const double start = std::log(nearest);
  const double width = farthest > nearest ? (std::log(farthest) - start) / bands_to_a_face : 1;

  Profile profile;
  std::pair<bool, double> last_band;
  for (std::size_t i = 0; i < depths.size(); ++i) {
    const double distance = to_a_face(depths[i]);
    const std::pair band{depths[i] > thickness_ / 2,
                         distance > 0 ? std::floor((std::log(distance) - start) / width) : -1};
    const double error = error_at(i);
    if (i == 0 || band != last_band) {
      profile.depths.push_back(depths[i]);
      profile.errors.push_back(error);
    } else if (error > profile.errors.back()) {
      profile.depths.back() = depths[i];
      profile.errors.back() = error;
    }
    last_band = band;
  }
  return profile;
}

}  // namespace milne::harness::inline model
