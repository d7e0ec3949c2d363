#include "model/noise.hpp"

#include <algorithm>
#include <cmath>

namespace milne::harness::inline model {
namespace {

constexpr double largest_deviation = 1e100;  // Its square is still a double.

double middle_one(std::vector<double>& values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

// Empirical, for the heavy tails that ten batches give; bench_noise measures it. It is 5.5 up to
// 30 rows, 6.4 for 1000 and 7.3 from 30,000 on. Normal noise passes it less than once in 100,000
// tables, however the rows are correlated.
double deviation_limit(std::size_t rows) {
  return 5.5 + 0.6 * std::clamp(std::log10(static_cast<double>(rows) / 30), 0.0, 3.0);
}

}  // namespace

std::vector<double> steadied(std::span<const double> standard_errors) {
  // Near rows share their histories, and with them the luck of their standard errors. So those
  // that are asked spread over up to half of the table, evenly to both sides: a trend then cancels.
  // At an end they are the tenth of the table that lies there.
  constexpr std::size_t most_to_a_side = 15;
  const std::size_t count = standard_errors.size();
  std::vector<double> steady(count);
  std::vector<double> around;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t reach = std::clamp(std::min(i, count - 1 - i), count / 20, count / 4);
    const std::size_t middle = std::clamp(i, reach, count - 1 - reach);
    const std::size_t steps = std::min(reach, most_to_a_side);
    around.assign(1, standard_errors[middle]);
    for (std::size_t step = 1; step <= steps; ++step) {
      around.push_back(standard_errors[middle - step * reach / steps]);
      around.push_back(standard_errors[middle + step * reach / steps]);
    }
    steady[i] = std::clamp(middle_one(around), standard_errors[i], 2 * standard_errors[i]);
  }
  return steady;
}

Noise noise_in(std::span<const double> errors, std::span<const double> standard_errors,
               std::span<const double> sizes, double accuracy) {
  Noise noise{.limit = deviation_limit(errors.size())};
  std::vector<double> levels = steadied(standard_errors);
  double squares = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    levels[i] = std::min(levels[i] / sizes[i], largest_deviation);
    if (errors[i] <= accuracy) continue;
    const double deviation = errors[i] / std::max(levels[i], errors[i] / largest_deviation);
    squares += deviation * deviation;
    noise.largest_deviation = std::max(noise.largest_deviation, deviation);
    noise.excess = std::max(noise.excess, errors[i] - noise.limit * levels[i]);
  }
  noise.rms_deviation = std::sqrt(squares / static_cast<double>(errors.size()));
  noise.level = middle_one(levels);
  return noise;
}

}  // namespace milne::harness::inline model
