// The exponential integrals, and kernels and free terms as the plugin interface gives them.
#include <doctest/doctest.h>

#include <algorithm>
#include <boost/math/special_functions/expint.hpp>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "host/posed_problem.hpp"
#include "loops/exponential_loops.hpp"
#include "milne/toolkit/expint.hpp"
#include "support/compare.hpp"
#include "support/instruction_sets.hpp"
#include "support/run_scheme.hpp"
#include "support/wide_expint.hpp"

using namespace milne::testing;
using namespace milne::toolkit;
using milne::host::PosedProblem;

long double milne::testing::wide_expint(int order, long double x) {
  return boost::math::expint(order, x);
}

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

PosedProblem with_kernel(const char* kernel) {
  return PosedProblem(make_problem("0.5", "1", kernel));
}

double integral(const PosedProblem& posed, int order, double x) {
  REQUIRE(posed.kernel().integral(&posed.kernel(), order, 1, &x, &x) == 0);
  return x;
}

// Half the integral of phi^(2 - order) E_(order + 1)(phi x) over all frequencies. The integrand is
// entire and dies as a Gaussian, so the trapezoidal rule is exact to rounding.
long double doppler_integral(int order, double x) {
  constexpr long double step = 1.0L / 64;
  long double sum = 0;
  for (int i = 0; i < 640; ++i) {
    const long double phi =
        std::exp(-std::pow((i + 0.5L) * step, 2)) * std::numbers::inv_sqrtpi_v<long double>;
    if (phi * x < 700) sum += std::pow(phi, 2 - order) * wide_expint(order + 1, phi * x);
  }
  return sum * step;
}

}  // namespace

TEST_CASE("E1 to E4 are within 4 ulp from 1e-300 to 700, with every instruction set") {
  std::mt19937 random(1);
  std::vector<double> x{1e-300, std::nextafter(0.375, 0.0), 0.375, 1, 700};
  for (const auto& [low, high] : {std::pair{1e-300, 1e-3}, {1e-3, 700}, {0.25, 2}}) {
    std::uniform_real_distribution exponent(std::log(low), std::log(high));
    for (int i = 0; i < 4000; ++i) x.push_back(std::exp(exponent(random)));
  }
  std::ranges::shuffle(x, random);
  for (int order = 1; order <= 4; ++order) {
    std::vector<long double> exact(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) exact[i] = wide_expint(order, x[i]);
    for (const InstructionSet<ExponentialLoops>& set : instruction_sets<ExponentialLoops>()) {
      std::vector<double> values(x.size());
      set.loops->expint(order, x.data(), values.data(), x.size());
      Worst error;
      for (std::size_t i = 0; i < x.size(); ++i) {
        error.add((values[i] - exact[i]) / std::ldexp(ulp, std::ilogb(exact[i])));
      }
      CAPTURE(set.name);
      CAPTURE(order);
      CHECK(error.value() <= 4);
    }
  }
}

TEST_CASE("E_n has its limits at 0 and at infinity, and is NaN outside") {
  CHECK(expint(1, 0.0) == infinity);
  CHECK(relative_error(expint(1, 5e-324), wide_expint(1, 5e-324)) < 2 * ulp);
  for (int order = 1; order <= 4; ++order) {
    if (order > 1) CHECK(expint(order, 0.0) == 1.0 / (order - 1));
    CHECK(relative_error(expint(order, 720.0), wide_expint(order, 720)) < 1e-7);  // Subnormal.
    for (const double far : {740.0, 1e300, infinity}) CHECK(expint(order, far) == 0);
    for (const double bad : {-1e-300, -infinity, std::nan("")}) {
      CHECK(std::isnan(expint(order, bad)));
    }
  }
  CHECK_THROWS_AS(expint(0, 1.0), std::invalid_argument);
  CHECK_THROWS_AS(expint(5, 1.0), std::invalid_argument);
}

TEST_CASE("E_n of an array does not depend on its length, and works in place") {
  for (std::size_t count = 0; count < 20; ++count) {
    std::vector<double> x(count);
    for (std::size_t i = 0; i < count; ++i) x[i] = 0.07 * static_cast<double>(i);
    std::vector<double> values = x;
    expint(2, values, values);
    for (std::size_t i = 0; i < count; ++i) CHECK(values[i] == expint(2, x[i]));
  }
}

TEST_CASE("every kernel's terms are positive, ascending, and sum to 1") {
  for (const char* name : {"e1", "psi:3,0,-1", "psi:1,0,-1", "psi:0,0,0,0,0,0,0,0,1", "doppler"}) {
    const PosedProblem posed = with_kernel(name);
    const std::span weights(posed.kernel().weights, posed.kernel().term_count);
    CHECK(std::ranges::min(weights) > 0);
    CHECK(std::ranges::is_sorted(std::span(posed.kernel().rates, weights.size())));
    long double total = 0;
    for (const double weight : weights) total += weight;
    CHECK(relative_error(1, total) < ulp);
  }
}

TEST_CASE("the integrals of a psi kernel are sums of E_n") {
  // mu^j contributes E_(j + 1 + order). The rule thins out where the far tail lies.
  const std::vector<std::pair<const char*, std::vector<double>>> kernels{
      {"e1", {1}},
      {"psi:1", {1}},
      {"psi:3,0,-1", {3, 0, -1}},
      {"psi:1e100,0,-1e100", {1, 0, -1}},
      {"psi:0,0,0,0,0,0,0,0,1e-100", {0, 0, 0, 0, 0, 0, 0, 0, 1}}};
  for (const auto& kernel : kernels) {
    const PosedProblem posed = with_kernel(kernel.first);
    const std::vector<double>& psi = kernel.second;
    for (int order = 0; order <= 3; ++order) {
      for (const double x : {1e-30, 1e-14, 1e-8, 1e-3, 0.3, 1.0, 5.0, 30.0}) {
        long double exact = 0;
        long double norm = 0;
        for (int j = 0; j < static_cast<int>(psi.size()); ++j) {
          exact += psi[static_cast<std::size_t>(j)] * wide_expint(j + 1 + order, x);
          norm += 2.0L * psi[static_cast<std::size_t>(j)] / (j + 1);
        }
        INFO("psi with " << psi.size() << ", order " << order << ", x " << x);
        CHECK(relative_error(integral(posed, order, x), exact / norm) < (x > 5 ? 1e-12 : 1e-14));
      }
    }
  }
}

TEST_CASE("the Doppler kernel and its integral match their definitions over frequency") {
  const PosedProblem posed = with_kernel("doppler");
  for (const int order : {0, 1}) {
    for (const double x : {1e-30, 1e-12, 1e-3, 1.0, 30.0, 1e6, 1e12}) {
      INFO("order " << order << ", x " << x);
      CHECK(relative_error(integral(posed, order, x), doppler_integral(order, x)) < 1e-14);
    }
  }
}

TEST_CASE("a kernel says which of its integrals are not finite") {
  double x = 1;
  const PosedProblem doppler = with_kernel("doppler");
  CHECK(doppler.kernel().integral(&doppler.kernel(), 2, 1, &x, &x) == 1);
  for (const char* name : {"e1", "psi:3,0,-1", "doppler"}) {
    const PosedProblem posed = with_kernel(name);
    CHECK(posed.kernel().integral(&posed.kernel(), -1, 1, &x, &x) == 1);
    CHECK(posed.kernel().integral(&posed.kernel(), 4, 1, &x, &x) == 1);
    CHECK(integral(posed, 0, 0) == infinity);
    CHECK(integral(posed, 1, infinity) == 0);
    CHECK(std::isnan(integral(posed, 1, -1)));
  }
  CHECK(relative_error(integral(with_kernel("psi:0,1"), 0, 0), 1) < 4 * ulp);
}

TEST_CASE("a request carries epsilon from its digits, and the free term with its breaks") {
  const PosedProblem posed(make_problem("1e-20", "8", "psi:3,0,-1", "steps:0,1,2,3,0.5"));
  const milne_request request = posed.request(16, {}, {});
  CHECK(request.albedo == 1);
  CHECK(request.epsilon == 1e-20);
  CHECK(std::string(request.kernel->type) == "psi");
  CHECK(request.kernel->coefficients[2] == -1);
  const milne_source& source = *request.source;
  CHECK(std::string(source.type) == "steps");
  CHECK(source.parameter_count == 5);
  CHECK(std::vector(source.breaks, source.breaks + source.break_count) == std::vector{1.0, 3.0});
  CHECK(source.value(&source, 1) == 2);
  CHECK(source.value(&source, std::nextafter(1.0, 0.0)) == 0);
}
