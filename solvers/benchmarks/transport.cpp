// What ordinates, ali and fast cost at a = 0.99, b = 100, from the problem to Q at ten depths.
#include <benchmark/benchmark.h>
#include <malloc.h>
#include <sys/resource.h>

#include <vector>

#include "support/run_scheme.hpp"

namespace {

using namespace milne::testing;

void solve(benchmark::State& state, const char* scheme) {
  // As in `milne run`, freed memory is kept. Otherwise only the large sizes would pay page faults.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);

  const milne::Problem thick = make_problem("0.01", "100");
  const std::vector<double> depths{0, 1e-6, 1e-4, 0.01, 0.1, 0.3, 1, 3, 10, 50};
  const auto size = static_cast<std::size_t>(state.range(0));
  Outcome outcome = run_scheme(scheme, thick, size, depths);  // Warms up.
  for ([[maybe_unused]] auto repetition : state) outcome = run_scheme(scheme, thick, size, depths);

  const std::vector<double> exact = run_scheme("ordinates", thick, 256, depths).values;
  state.counters["error"] = largest_error(outcome.values, exact);
  if (outcome.counters.contains("iterations")) {
    state.counters["steps"] = outcome.counters.at("iterations");
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["peak_MiB"] =
      static_cast<double>(usage.ru_maxrss) / 1024;  // Of the process so far.
  state.SetComplexityN(state.range(0));
}

BENCHMARK_CAPTURE(solve, ordinates, "ordinates")
    ->Arg(32)
    ->Arg(40)
    ->Arg(64)
    ->Arg(128)
    ->Arg(512)
    ->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(solve, ali, "ali")
    ->RangeMultiplier(4)
    ->Range(64, 1024)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solve, fast, "fast")
    ->RangeMultiplier(10)
    ->Range(1000, 1'000'000)
    ->Unit(benchmark::kMillisecond)
    ->Complexity(benchmark::oN);

}  // namespace

BENCHMARK_MAIN();
