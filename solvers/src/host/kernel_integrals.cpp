#include "kernel_integrals.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "loops/exponential_loops.hpp"

namespace milne::host {

KernelIntegrals::KernelIntegrals(const KernelDefinition& kernel)
    : kernel_(kernel), rates_(kernel.sum.rates) {
  const ExponentialSum& sum = kernel.sum;
  rates_.resize(simd::padded(rates_.size()), sum.rates.back());
  for (int order = 0; order <= kernel.highest_order; ++order) {
    std::vector<double>& weights = weights_.emplace_back(rates_.size());
    for (std::size_t k = 0; k < sum.weights.size(); ++k) {
      weights[k] = sum.weights[k] * std::pow(rates_[k], 1 - order) / 2;
    }
  }
}

void KernelIntegrals::evaluate(int order, std::span<const double> x,
                               std::span<double> values) const {
  if (kernel_.closed_form != nullptr) {
    kernel_.closed_form(order, x, values);
    return;
  }
  for (std::size_t i = 0; i < x.size(); ++i) values[i] = summed(order, x[i]);
}

double KernelIntegrals::summed(int order, double x) const {
  if (!(x >= 0)) return std::numeric_limits<double>::quiet_NaN();
  const ExponentialSum& sum = kernel_.sum;
  if (order == 0 && x < sum.shortest_distance) {
    return summed(0, sum.shortest_distance) +
           (sum.singular_part(x) - sum.singular_part(sum.shortest_distance));
  }
  const auto alive = std::ranges::partition_point(rates_, [&](double rate) {
    return (rate - rates_.front()) * x < toolkit::negligible_exponent;
  });
  const toolkit::Rates rates{rates_.data(),
                             simd::padded(static_cast<std::size_t>(alive - rates_.begin()))};
  return simd::fastest<toolkit::ExponentialLoops>().decayed_sum(
      rates, x, weights_[static_cast<std::size_t>(order)].data());
}

}  // namespace milne::host
