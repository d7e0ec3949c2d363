#include "summed_integrals.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "loops/exponential_loops.hpp"

namespace milne::host {

SummedIntegrals::SummedIntegrals(const Kernel& kernel, const ExponentialSum& sum)
    : rates_(sum.rates), logarithm_(sum.logarithm) {
  rates_.resize(simd::padded(rates_.size()), sum.rates.back());
  // The Doppler kernel's wings fall as 1 / (x^2 sqrt(ln x)), so its K_2 diverges.
  const int highest = kernel.type() == Kernel::Type::doppler ? 1 : highest_order;
  for (int order = 0; order <= highest; ++order) {
    std::vector<double>& weights = weights_.emplace_back(rates_.size());
    for (std::size_t k = 0; k < sum.weights.size(); ++k) {
      weights[k] = sum.weights[k] * std::pow(rates_[k], 1 - order) / 2;
    }
  }
}

double SummedIntegrals::operator()(int order, double x) const {
  if (!(x >= 0)) return std::numeric_limits<double>::quiet_NaN();
  constexpr double shortest = ExponentialSum::shortest_distance;
  if (order == 0 && x < shortest && logarithm_ > 0) {
    return (*this)(0, shortest) + logarithm_ * (std::log(shortest) - std::log(x));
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
