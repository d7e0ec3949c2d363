// The whole of `milne score` but its start-up and the reading of the file from disk.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <cmath>

#include "import/score/notes.hpp"

namespace {

using namespace milne;
using namespace milne::harness;
using namespace milne::harness::import;

// Rows of 17 digits, logarithmic in depth and out of order.
void score_rows(benchmark::State& state) {
  const Problem problem(Albedo::from_epsilon(0.01), 100.0);
  std::vector<double> depths(state.range(0));
  for (std::size_t i = 0; i < depths.size(); ++i) {
    depths[i] = 100 * std::pow(1e-10, std::fmod(0.6180339887498949 * static_cast<double>(i), 1));
  }
  std::vector<double> values(depths.size());
  Slab(problem).q(depths, values);
  std::string text = "tau,Q\n";
  for (std::size_t i = 0; i < depths.size(); ++i) {
    text += fmt::format("{:.16e},{:.16e}\n", depths[i], values[i] * (1 + 1e-6));
  }
  while (state.KeepRunning()) {
    const Table table(text, "rows", 2);
    Notes notes;
    const Score score = score_of(table, choose_columns(table, {}, notes), Reference(problem), 1);
    add_notes(score, rounding_in(score), notes);
    benchmark::DoNotOptimize(notes);
  }
}

BENCHMARK(score_rows)->Arg(100'000)->Arg(1'000'000)->Arg(4'000'000)->Unit(benchmark::kMillisecond);

}  // namespace

BENCHMARK_MAIN();
