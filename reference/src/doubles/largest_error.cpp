#include "doubles/largest_error.hpp"

#include <algorithm>

#include "reference/error_measure.hpp"

namespace milne::reference {
namespace {

std::vector<double> sample_depths(const FreeTerm& free_term) {
  constexpr double thickest_slab = 1e12;  // A half-space is sampled as far as that reaches.
  constexpr double nearest = 1e-6;
  constexpr double ratio = 50;
  std::vector<double> bounds(free_term.bounds().begin(), free_term.bounds().end());
  if (std::isinf(bounds.back())) {
    bounds.back() = std::min(bounds[bounds.size() - 2] + thickest_slab, longest_reach);
  }
  std::vector<double> depths = bounds;
  for (std::size_t i = 1; i < bounds.size(); ++i) {
    const double width = bounds[i] - bounds[i - 1];
    for (double distance = width / 2; distance > nearest * std::min(width, 1.0);
         distance /= ratio) {
      depths.insert(depths.end(), {bounds[i - 1] + distance, bounds[i] - distance});
    }
  }
  return depths;
}

}  // namespace

double largest_error(const Construction& exact, const std::function<long double(double)>& q) {
  const std::vector<double> depths = sample_depths(exact.free_term());
  std::vector<Wide> values;
  Wide least;
  Wide most;
  Wide largest;
  for (const double depth : depths) {
    const Wide s0 = exact.value(Quantity::s0, depth);
    least = std::min(least, s0);
    most = std::max(most, s0);
    values.push_back(exact.q(depth));
    largest = std::max(largest, abs(values.back()));
  }
  const Wide floor = error_floor(least, most, largest);
  Wide worst;
  for (std::size_t i = 0; i < depths.size(); ++i) {
    worst = std::max(worst, relative_error(from_long_double(q(depths[i])), values[i], floor));
  }
  return static_cast<double>(worst);
}

}  // namespace milne::reference
