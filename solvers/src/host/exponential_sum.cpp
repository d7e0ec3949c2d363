#include "exponential_sum.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace milne::host {

void add_short_paths(ExponentialSum& sum, double longest,
                     const std::function<double(double mu)>& density) {
  // Between these the rule is even in ln(1/mu - 1). The terms beyond them matter only in the far
  // tail and within the shortest distance of x = 0, so they thin out.
  constexpr double first_even = -3;
  constexpr double last_even = 42;
  constexpr double shortest_distance = 1e-16;  // 170 times exp(-last_even).
  // This much further on, the double exponentials have brought the weights below rounding.
  constexpr double first = first_even - 3.5;
  constexpr double last = last_even + 3;

  constexpr int count = static_cast<int>((last - first) / trapezoid_step);
  for (int i = 0; i <= count; ++i) {
    const double s = first + trapezoid_step * i;
    const double low = std::exp(first_even - s);
    const double high = std::exp(s - last_even);
    const double excess = std::exp(s) * std::exp(high - low);
    const double mu = longest / (1 + excess);
    const double weight =
        density(mu) * mu * excess / (1 + excess) * (1 + low + high) * trapezoid_step;
    if (weight <= 0) continue;  // At a zero of the density, by rounding.
    sum.weights.push_back(weight);
    sum.rates.push_back((1 + excess) / longest);
  }
  const double grazing = density(0);
  if (grazing > 0) {
    sum.singular_part = [grazing](double x) { return -grazing / 2 * std::log(x); };
    sum.shortest_distance = shortest_distance;
  }
}

ExponentialSum normalised(ExponentialSum sum) {
  const long double total = std::accumulate(sum.weights.begin(), sum.weights.end(), 0.0L);
  for (double& weight : sum.weights) weight = static_cast<double>(weight / total);
  if (sum.singular_part) {
    sum.singular_part = [unscaled = std::move(sum.singular_part), total](double x) {
      return static_cast<double>(unscaled(x) / total);
    };
  }
  return sum;
}

}  // namespace milne::host
