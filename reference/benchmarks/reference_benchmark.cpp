// The speed of the exact solution. docs/reference.md has the figures.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "milne/exact.hpp"
#include "milne/slab.hpp"

namespace {

using namespace milne;
using benchmark::State;

Problem problem(const char* epsilon, const char* thickness, const char* kernel = "e1",
                const char* source = "polynomial:1") {
  return {Albedo::from_epsilon(Decimal::parse(epsilon)), Decimal::parse(thickness),
          Kernel::parse(kernel), Source::parse(source)};
}

enum class Spacing { even, logarithmic };

// Shuffled, so that no branch or cache gains from their order. A logarithmic grid has 12 decades.
std::vector<double> depths_in(const Problem& problem, std::size_t count, Spacing spacing) {
  std::vector<double> depths(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(count - 1);
    depths[i] =
        problem.thickness().value() * (spacing == Spacing::even ? share : std::pow(1e-12, share));
  }
  std::shuffle(depths.begin(), depths.end(), std::mt19937(1));
  return depths;
}

void set_up(State& state, const Problem& problem) {
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(Slab(problem).q(0));
}

void set_up_and_depths(State& state, const Problem& problem, std::size_t count, Spacing spacing) {
  const std::vector<double> depths = depths_in(problem, count, spacing);
  std::vector<double> values(count);
  for ([[maybe_unused]] auto _ : state) {
    Slab(problem).q(depths, values);
    benchmark::DoNotOptimize(values.data());
  }
}

// The yardstick for the cost of a depth.
void million_calls_of_exp(State& state) {
  const std::vector<double> depths = depths_in(problem("0.01", "100"), 1'000'000, Spacing::even);
  std::vector<double> values(depths.size());
  for ([[maybe_unused]] auto _ : state) {
    for (std::size_t i = 0; i < depths.size(); ++i) values[i] = std::exp(-depths[i]);
    benchmark::DoNotOptimize(values.data());
  }
}

void thirty_digits_at_ten_depths(State& state, const Problem& problem) {
  const std::vector<double> depths = depths_in(problem, 10, Spacing::logarithmic);
  for ([[maybe_unused]] auto _ : state) {
    const Exact exact(problem);
    for (const double depth : depths) benchmark::DoNotOptimize(exact.digits("Q", {depth}, 30));
  }
}

#define MILNE_TIME(function, name, ...) \
  BENCHMARK_CAPTURE(function, name, __VA_ARGS__)->Unit(benchmark::kMillisecond)->UseRealTime()

#define MILNE_TIME_PROBLEM(name, posed)                                                          \
  MILNE_TIME(set_up, name, posed);                                                               \
  MILNE_TIME(set_up_and_depths, name##_thousand_even, posed, 1000, Spacing::even);               \
  MILNE_TIME(set_up_and_depths, name##_thousand_logarithmic, posed, 1000, Spacing::logarithmic); \
  MILNE_TIME(set_up_and_depths, name##_million, posed, 1000000, Spacing::logarithmic);           \
  MILNE_TIME(thirty_digits_at_ten_depths, name, posed)

MILNE_TIME_PROBLEM(thick, problem("0.01", "100"));
MILNE_TIME_PROBLEM(unit, problem("0.5", "1"));
MILNE_TIME_PROBLEM(thinnest, problem("0", "1e-12"));
MILNE_TIME_PROBLEM(thickest, problem("0", "1e12"));
MILNE_TIME_PROBLEM(beam, problem("0.5", "1", "e1", "beam:0.5"));
MILNE_TIME_PROBLEM(rayleigh, problem("0.01", "100", "psi:3,0,-1"));
MILNE_TIME_PROBLEM(doppler, problem("1e-4", "1e6", "doppler"));
MILNE_TIME(set_up, doppler_thickest_beam, problem("0", "1e12", "doppler", "beam:1"));
MILNE_TIME(set_up, flat_edge, problem("0.02", "5", "psi:1,-8,28,-56,70,-56,28,-8,1"));
BENCHMARK(million_calls_of_exp)->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace

BENCHMARK_MAIN();
