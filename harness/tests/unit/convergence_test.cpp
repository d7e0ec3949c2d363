#include "model/convergence.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <random>

using namespace milne::harness;

namespace {

// Errors at 16, 32, 64, ... unknowns.
Convergence judged(const std::vector<double>& errors, double accuracy = 1e-15) {
  std::vector<Sample> samples;
  samples.reserve(errors.size());
  for (const double error : errors) samples.push_back({16 * std::exp2(samples.size()), error});
  return judge_convergence(samples, accuracy);
}

bool has_order(const Convergence& verdict, double order, double tolerance = 1e-9) {
  return verdict.behaviour == Behaviour::algebraic &&
         std::abs(verdict.order.value_or(0) - order) < tolerance;
}

bool is_without_order(const Convergence& verdict, Behaviour behaviour) {
  return verdict.behaviour == behaviour && !verdict.order;
}

}  // namespace

TEST_CASE("sizes need not double, nor come in order") {
  CHECK(has_order(judge_convergence({{90, 1 / 8100.0}, {10, 0.01}, {30, 1 / 900.0}}, 0), 2));
}

TEST_CASE("a coarse plateau does not lower the order") {
  CHECK(has_order(judged({0.3, 0.3, 0.29, 0.08, 0.02, 0.005}), 2));
}

TEST_CASE("a rounding floor does not lower the order, nor is it a stall") {
  CHECK(has_order(judged({1e-5, 1e-8, 1e-11, 1e-14, 1e-15, 2e-15, 1e-15}), std::log2(1000)));
  CHECK(has_order(judged({2.56e-10, 1.6e-11, 1e-12, 3e-13, 4e-13, 3e-13}), 4));
  CHECK(has_order(judged({1.6e-5, 4e-6, 1e-6, 3e-7, 3e-7}, 4e-7), 2));
}

TEST_CASE("an order that rises is spectral") {
  std::vector<double> errors;
  for (const double n : {16, 32, 64, 128, 256, 512}) errors.push_back(std::exp(-n / 5) + 1e-15);
  CHECK(judged(errors).behaviour == Behaviour::spectral);
}

TEST_CASE("an order that rises slowly but at every step is spectral; one that settles is not") {
  CHECK(judged({1, 0x1p-6, 0x1p-13, 0x1p-21}).behaviour == Behaviour::spectral);
  CHECK(has_order(judged({1, 0x1p-4, 0x1p-10, 0x1p-16}), 6));
}

TEST_CASE("a bound at the floor does not make a rising order look steady") {
  CHECK(judged({0x1p-14, 0x1p-20, 0x1p-27, 0x1p-36, 1e-16}).behaviour == Behaviour::spectral);
}

TEST_CASE("an order that only recovers is not spectral") {
  CHECK(judged({0.4, 0.4 / 32, 0.4 / 64, 0.4 / 160, 0.4 / 960}).behaviour != Behaviour::spectral);
}

TEST_CASE("noise between close sizes does not decide the verdict") {
  std::vector<Sample> wobbling;
  std::vector<Sample> stepping;
  for (int i = 1; i <= 8; ++i) {
    const double n = 100.0 * i;
    wobbling.push_back({n, (i == 7 ? 1.2 : 1) / (n * n)});
    stepping.push_back({n, std::pow(i == 8 ? 700 : n, -3)});
  }
  CHECK(has_order(judge_convergence(wobbling, 0), 2));
  CHECK(has_order(judge_convergence(stepping, 0), 3, 0.3));
}

TEST_CASE("an error that stays level above rounding has stalled") {
  CHECK(is_without_order(judged({1e-2, 1e-3, 2e-4, 1.9e-4, 1.9e-4}), Behaviour::stalled));
  CHECK(is_without_order(judged({0.99, 0.99, 0.99}), Behaviour::stalled));
  CHECK(is_without_order(judged({1000, 500, 250}), Behaviour::stalled));
}

TEST_CASE("errors that grow have no order, even after a good start") {
  CHECK(is_without_order(judged({1e-3, 1e-2, 1e-1}), Behaviour::diverging));
  CHECK(is_without_order(judged({1e-3, 1e-6, 1e-5, 1e-4}), Behaviour::diverging));
  CHECK(is_without_order(judged({1e-4, 1e-8, 1e-15, 1e-9}), Behaviour::diverging));
}

TEST_CASE("too few samples give no verdict") {
  for (const std::vector<double>& errors :
       {std::vector<double>{}, {1e-3}, {1e-3, 1e-4}, {0, 0, 0}, {1e-3, 0, 0}}) {
    CHECK(is_without_order(judged(errors), Behaviour::unknown));
  }
  CHECK(is_without_order(judge_convergence({{8, 0.1}, {8, 0.01}, {8, 0.001}}, 0),
                         Behaviour::unknown));
}

TEST_CASE("three sizes are never spectral, and give an order only if it is steady") {
  CHECK(is_without_order(judged({0x1p-4, 0x1p-10, 0x1p-17}), Behaviour::unknown));
  CHECK(is_without_order(judged({0x1p-4, 0x1p-6, 0x1p-10}), Behaviour::unknown));
  CHECK(has_order(judged({0x1p-4, 0x1p-8, 0x1p-12}), 4));
}

TEST_CASE("the true order of a scheme that is still settling lies within the uncertainty") {
  std::vector<double> errors;
  for (const double n : {16, 32, 64, 128, 256}) errors.push_back(std::pow(n + 10, -4));
  const Convergence verdict = judged(errors);
  CHECK(!has_order(verdict, 4, 0.2));
  CHECK(has_order(verdict, 4, verdict.uncertainty.value_or(0)));
}

TEST_CASE("neither odd and even wobble nor noise is a failure to converge") {
  const auto is_fair = [](const std::vector<double>& errors) {
    const Convergence verdict = judged(errors);
    return verdict.behaviour == Behaviour::unknown ||
           (verdict.behaviour == Behaviour::algebraic && verdict.uncertainty > 0.05);
  };
  for (const double wobble : {-0.8, 0.8}) {
    std::vector<double> errors;
    for (int i = 0; i < 7; ++i) {
      errors.push_back((1 + wobble * std::pow(-1, i)) / std::pow(16 << i, 2));
      CHECK(is_fair(errors));
    }
  }
  std::mt19937_64 random;
  for (int seed = 0; seed < 60; ++seed) {
    std::vector<double> errors(7);
    for (int i = 0; i < 7; ++i)
      errors[i] = std::pow(5.0, double(random() % 1000) / 1000) * 0.01 / std::sqrt(16 << i);
    CHECK(is_fair(errors));
  }
}

TEST_CASE("an undecided series asks for larger sizes, or for smaller ones once it is at rounding") {
  using Sizes = std::vector<std::size_t>;
  CHECK(sizes_to_decide({{16, 1e-2, 16}, {32, 1e-3, 32}}, 0) == Sizes{64, 128});
  CHECK(sizes_to_decide({{32, 1e-6, 32}, {64, 1e-10, 64}, {128, 1e-16, 128}}, 0) == Sizes{8, 16});
  CHECK(sizes_to_decide({{16, 1e-16, 16}, {32, 1e-16, 32}}, 0).empty());
}
