#include "import/score/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

namespace milne::harness::import {
namespace {

// Any subset of the points gives a true lower bound, and the worst ones nearly always the best.
// These are about that many of the worst, and as many again from all depths.
std::vector<std::size_t> worst_points(const Score& score, std::size_t most_examined) {
  std::vector<double> errors(score.values().size());
  for (std::size_t i = 0; i < errors.size(); ++i) errors[i] = score.comparison.error_at(i);
  const std::size_t count = std::min(errors.size(), most_examined);
  const auto last = errors.begin() + static_cast<long>(count) - 1;
  std::nth_element(errors.begin(), last, errors.end(), std::greater<>());
  const std::size_t stride = 1 + errors.size() / most_examined;
  std::vector<std::size_t> points;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (score.comparison.error_at(i) > *last || i % stride == 0 || i == score.worst)
      points.push_back(i);
  }
  return points;
}

Rounding rounding_at(const Score& score, const std::vector<std::size_t>& examined) {
  const Points& points = score.points;
  const bool depths_rounded = points.depth_precision.is_exhausted() || points.overshooting > 0 ||
                              repeated_depth(score).has_value();
  std::vector<double> ends;
  for (const std::size_t i : examined) {
    const double depth = points.depths[i];
    // A double rounds a depth too, however many digits are printed.
    const double reach = std::max(depths_rounded ? points.depth_precision.rounding_of(depth) : 0,
                                  depth * std::numeric_limits<double>::epsilon() / 2);
    ends.push_back(std::max(0.0, depth - reach));
    ends.push_back(std::min(score.problem().thickness().value(), depth + reach));
  }
  const std::vector<double> at_ends = score.reference.exact(score.columns.quantity, {ends});

  Rounding rounding;
  for (std::size_t k = 0; k < examined.size(); ++k) {
    const std::size_t i = examined[k];
    const double value = score.values()[i];
    const double exact = score.comparison.exact()[i];
    const double slack = points.value_precision.is_exhausted()
                             ? points.value_precision.rounding_of(points.values[i]) / score.unit()
                             : 0;
    const auto error_from = [&](double nearest) {
      return score.comparison.error_of(i, exact + std::max(0.0, std::abs(value - nearest) - slack));
    };
    const auto [low, high] = std::minmax({exact, at_ends[2 * k], at_ends[2 * k + 1]});
    rounding.least_error = std::max(rounding.least_error, error_from(std::clamp(value, low, high)));
    rounding.least_error_at_these_depths =
        std::max(rounding.least_error_at_these_depths, error_from(exact));
  }
  // Adding a difference back to the exact value rounds it once more.
  rounding.least_error = std::min(rounding.least_error, score.errors.max);
  return rounding;
}

}  // namespace

std::optional<std::size_t> repeated_depth(const Score& score) {
  const std::vector<double> jumps = score.problem().source().breaks();
  const std::vector<double>& depths = score.points.depths;
  for (std::size_t i = 1; i < depths.size(); ++i) {
    if (depths[i] == depths[i - 1] && score.values()[i] != score.values()[i - 1] &&
        !std::binary_search(jumps.begin(), jumps.end(), depths[i])) {
      return i;
    }
  }
  return std::nullopt;
}

Rounding rounding_in(const Score& score) {
  // The reference may be slow, and a few points settle it unless rounding does explain the error.
  const Rounding first = rounding_at(score, worst_points(score, 8));
  if (first.least_error >= 0.9 * score.errors.max) return first;
  return rounding_at(score, worst_points(score, 2000));
}

}  // namespace milne::harness::import
