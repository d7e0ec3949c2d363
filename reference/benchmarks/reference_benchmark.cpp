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

template <class Function, class... Arguments>
void add(const std::string& name, Function function, Arguments... arguments) {
  benchmark::RegisterBenchmark(name.c_str(), function, arguments...)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
}

}  // namespace

int main(int count, char** words) {
  const std::pair<std::string, Problem> problems[] = {
      {"thick", problem("0.01", "100")},
      {"unit", problem("0.5", "1")},
      {"thinnest", problem("0", "1e-12")},
      {"thickest", problem("0", "1e12")},
      {"beam", problem("0.5", "1", "e1", "beam:0.5")},
      {"rayleigh", problem("0.01", "100", "psi:3,0,-1")},
      {"doppler", problem("1e-4", "1e6", "doppler")}};
  for (const auto& [name, posed] : problems) {
    add("set_up/" + name, set_up, posed);
    add("thousand_even/" + name, set_up_and_depths, posed, 1000U, Spacing::even);
    add("thousand_logarithmic/" + name, set_up_and_depths, posed, 1000U, Spacing::logarithmic);
    add("million/" + name, set_up_and_depths, posed, 1'000'000U, Spacing::logarithmic);
    add("thirty_digits/" + name, thirty_digits_at_ten_depths, posed);
  }
  add("set_up/doppler-thickest-beam", set_up, problem("0", "1e12", "doppler", "beam:1"));
  add("million/std::exp", million_calls_of_exp);
  benchmark::Initialize(&count, words);
  if (benchmark::ReportUnrecognizedArguments(count, words)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
