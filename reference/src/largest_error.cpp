#include "largest_error.hpp"

#include <algorithm>

#include "reference/error_measure.hpp"

namespace milne::reference {
namespace {

std::vector<double> sample_depths(const FreeTerm& free_term) {
  std::vector<double> bounds(free_term.bounds().begin(), free_term.bounds().end());
  if (std::isinf(bounds.back())) bounds.back() = std::min(bounds[bounds.size() - 2] + 1e12, 1e15);
  std::vector<double> depths = bounds;
  for (std::size_t i = 1; i < bounds.size(); ++i) {
    const double width = bounds[i] - bounds[i - 1];
    for (double distance = width / 2; distance > 1e-6 * std::min(width, 1.0); distance /= 50) {
      depths.insert(depths.end(), {bounds[i - 1] + distance, bounds[i] - distance});
    }
  }
  return depths;
}

}  // namespace

double largest_error(const FreeTerm& free_term, const Profile& q, const Profile& exact) {
  const std::vector<double> depths = sample_depths(free_term);
  std::vector<Wide> values;
  Wide least;
  Wide most;
  Wide largest;
  for (const double depth : depths) {
    least = std::min(least, free_term(depth));
    most = std::max(most, free_term(depth));
    values.push_back(exact(depth));
    largest = std::max(largest, abs(values.back()));
  }
  const Wide floor = error_floor(least, most, largest);
  Wide worst;
  for (std::size_t i = 0; i < depths.size(); ++i) {
    worst = std::max(worst, relative_error(q(depths[i]), values[i], floor));
  }
  return static_cast<double>(worst);
}

}  // namespace milne::reference
