#include "terms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <stdexcept>

#include "simd/instruction_sets.hpp"

namespace milne::toolkit {
namespace {

// While rate * thickness is below this, exp(-rate x) is a polynomial of degree 7 in the rate to
// within 2 (0.1 / 4)^8 / 8!, which is 8e-18.
constexpr double slow_limit = 0.1;

constexpr std::size_t fewest_worth_merging = 2 * simd::block;

// Hands the first `count` terms to 8 at Chebyshev's points, by Lagrange's interpolation. That more
// than halves the Doppler kernel's terms.
void merge_slow_terms(const milne_kernel& kernel, std::size_t count, Terms& terms) {
  for (std::size_t j = 0; j < simd::block; ++j) {
    const double angle = std::numbers::pi * (static_cast<double>(j) + 0.5) / simd::block;
    terms.rates.push_back(kernel.rates[count - 1] * (1 - std::cos(angle)) / 2);
  }
  for (const double node : terms.rates) {
    long double in_kernel = 0;
    long double in_tail = 0;
    for (std::size_t k = 0; k < count; ++k) {
      double share = kernel.weights[k] / 2;
      for (const double other : terms.rates) {
        if (other != node) share *= (kernel.rates[k] - other) / (node - other);
      }
      in_kernel += share * kernel.rates[k];
      in_tail += share;
    }
    terms.of_kernel.push_back(static_cast<double>(in_kernel));
    terms.of_tail.push_back(static_cast<double>(in_tail));
    terms.of_second_tail.push_back(0);
  }
}

}  // namespace

Terms::Terms(const milne_kernel& kernel, double thickness) {
  const std::span given(kernel.rates, kernel.term_count);
  if (given.empty() || !std::ranges::is_sorted(given)) {
    throw std::invalid_argument("Moments needs a kernel's terms, with their rates ascending");
  }
  auto slow = static_cast<std::size_t>(std::ranges::lower_bound(given, slow_limit / thickness) -
                                       given.begin());
  if (slow < fewest_worth_merging) slow = 0;
  if (slow > 0) merge_slow_terms(kernel, slow, *this);
  for (std::size_t k = slow; k < slow + simd::padded(given.size() - slow); ++k) {
    const double half = k < given.size() ? kernel.weights[k] / 2 : 0;
    const double rate = given[std::min(k, given.size() - 1)];
    rates.push_back(rate);
    of_kernel.push_back(half * rate);
    of_tail.push_back(half);
    of_second_tail.push_back(half / rate);
  }
}

}  // namespace milne::toolkit
