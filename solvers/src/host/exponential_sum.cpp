// Each kernel is  K(x) = integral of density(mu) exp(-|x| / mu) / (2 mu) dmu.  In the variable
// ln(1/mu) every exp(-x / mu) has one shape, analytic within pi/2 of the axis, so one trapezoidal
// rule serves all x. Double exponentials end it quickly on both sides.
#include "exponential_sum.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace milne::host {
namespace {

// The rule's error is about exp(-pi^2 / step).
constexpr double step = 0.25;

// Between these the rule is even in ln(1/mu - 1). The terms beyond them matter only in the far tail
// and within 1e-16 of x = 0, so they thin out.
constexpr double first_even = -3;
constexpr double last_even = 42;

// Adds the terms for mu from `longest` down to 0.
template <class Density>
void add_short_paths(ExponentialSum& sum, double longest, Density density) {
  constexpr double first = first_even - 3.5;
  constexpr int count = static_cast<int>((last_even + 3 - first) / step);
  for (int i = 0; i <= count; ++i) {
    const double s = first + step * i;
    const double low = std::exp(first_even - s);
    const double high = std::exp(s - last_even);
    const double excess = std::exp(s) * std::exp(high - low);
    const double mu = longest / (1 + excess);
    const double weight = density(mu) * mu * excess / (1 + excess) * (1 + low + high) * step;
    if (weight <= 0) continue;  // At a zero of the density, by rounding.
    sum.weights.push_back(weight);
    sum.rates.push_back((1 + excess) / longest);
  }
  sum.logarithm = density(0) / 2;
}

// Adds the Doppler kernel's terms for mu = sqrt(pi) exp(x^2) above sqrt(pi), where x is the
// frequency and the density is erfc(sqrt(2) x) / sqrt(2 pi). The longest is 1e30: no such photon
// is absorbed in any slab, and all longer ones together weigh less than 1e-31.
void add_doppler_wings(ExponentialSum& sum) {
  constexpr double first = -3.75;
  constexpr double last = 70;
  for (int i = static_cast<int>((last - first) / step); i >= 0; --i) {
    const double s = first + step * i;
    const double low = std::exp(-s);
    const double excess = std::exp(s) * std::exp(-low);
    const double density = std::erfc(std::sqrt(2 * std::log1p(excess))) / std::numbers::sqrt2;
    sum.weights.push_back(density * excess * (1 + low) * step);
    sum.rates.push_back(std::numbers::inv_sqrtpi / (1 + excess));
  }
}

double characteristic_function(const Kernel& kernel, double mu) {
  const auto& coefficients = kernel.coefficients();
  double value = 0;
  for (std::size_t i = coefficients.size(); i-- > 0;) value = value * mu + coefficients[i].value();
  return value;
}

}  // namespace

ExponentialSum exponential_sum(const Kernel& kernel) {
  ExponentialSum sum;
  switch (kernel.type()) {
    case Kernel::Type::e1:
      add_short_paths(sum, 1, [](double) { return 1.0; });
      break;
    case Kernel::Type::psi:
      add_short_paths(sum, 1, [&](double mu) { return characteristic_function(kernel, mu); });
      break;
    case Kernel::Type::doppler:
      add_doppler_wings(sum);
      add_short_paths(sum, 1 / std::numbers::inv_sqrtpi,
                      [](double) { return std::numbers::inv_sqrtpi / std::numbers::sqrt2; });
      break;
  }
  const long double total = std::accumulate(sum.weights.begin(), sum.weights.end(), 0.0L);
  for (double& weight : sum.weights) weight = static_cast<double>(weight / total);
  sum.logarithm = static_cast<double>(sum.logarithm / total);
  return sum;
}

}  // namespace milne::host
