// The toolkit against the libraries that it stands in for, and hp's assembly against its solve.
// Each benchmark runs both sides in turn, and reports the least time of each and their ratio.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <boost/math/special_functions/expint.hpp>
#include <chrono>
#include <cmath>
#include <limits>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "milne/toolkit/dense.hpp"
#include "milne/toolkit/expint.hpp"
#include "support/run_scheme.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef MILNE_WITH_OPENBLAS
extern "C" {
void dgesv_(const int* n, const int* sides, double* a, const int* lda, int* pivots, double* b,
            const int* ldb, int* info);
void openblas_set_num_threads(int count);
char* openblas_get_corename();
}
#endif

namespace {

namespace toolkit = milne::toolkit;

class Fastest {
 public:
  template <class Work>
  void time(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    benchmark::ClobberMemory();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    seconds_ = std::min(seconds_, taken.count());
  }

  double seconds() const { return seconds_; }

 private:
  double seconds_ = std::numeric_limits<double>::infinity();
};

// Arguments from 1e-4 to 100 in random order, so that nearly every vector needs both branches.
void expint_against_boost(benchmark::State& state) {
  const auto order = static_cast<int>(state.range(0));
  std::mt19937 random(1);
  std::vector<double> x(4096);
  for (double& one : x) one = std::pow(10.0, std::uniform_real_distribution(-4.0, 2.0)(random));
  std::vector<double> values(x.size());
  benchmark::DoNotOptimize(values.data());
  Fastest ours;
  Fastest theirs;
  while (state.KeepRunning()) {
    ours.time([&] { toolkit::expint(order, x, values); });
    theirs.time([&] {
      for (std::size_t i = 0; i < x.size(); ++i) values[i] = boost::math::expint(order, x[i]);
    });
  }
  state.counters["toolkit"] = ours.seconds() / static_cast<double>(x.size());
  state.counters["boost"] = theirs.seconds() / static_cast<double>(x.size());
  state.counters["speed-up"] = theirs.seconds() / ours.seconds();
}
BENCHMARK(expint_against_boost)->DenseRange(1, 4)->Unit(benchmark::kMillisecond);

toolkit::Matrix random_matrix(std::size_t n) {
  std::mt19937 random(1);
  toolkit::Matrix matrix(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (double& entry : matrix.row(i)) entry = std::uniform_real_distribution(-1.0, 1.0)(random);
  }
  return matrix;
}

void time_dense_solve(Fastest& fastest, toolkit::Matrix matrix) {
  std::vector<double> x(matrix.rows(), 1.0);
  fastest.time([&] { x = toolkit::Lu(std::move(matrix)).solve(x); });
}

void dense_solve_against_dgesv(benchmark::State& state) {
#ifdef MILNE_WITH_OPENBLAS
  openblas_set_num_threads(1);
  const auto n = static_cast<int>(state.range(0));
  const toolkit::Matrix matrix = random_matrix(static_cast<std::size_t>(n));
  std::vector<double> by_columns;
  for (std::size_t j = 0; j < matrix.columns(); ++j) {
    for (std::size_t i = 0; i < matrix.rows(); ++i) by_columns.push_back(matrix(i, j));
  }
  Fastest ours;
  Fastest theirs;
  while (state.KeepRunning()) {
    time_dense_solve(ours, matrix);
    std::vector<double> entries = by_columns;
    std::vector<double> x(matrix.rows(), 1.0);
    std::vector<int> pivots(matrix.rows());
    const int sides = 1;
    int info = 0;
    theirs.time(
        [&] { dgesv_(&n, &sides, entries.data(), &n, pivots.data(), x.data(), &n, &info); });
  }
  state.counters["toolkit"] = ours.seconds();
  state.counters["dgesv"] = theirs.seconds();
  state.counters["ratio"] = ours.seconds() / theirs.seconds();
  state.SetLabel(std::string("OpenBLAS kernels: ") + openblas_get_corename());
#else
  state.SkipWithError("OpenBLAS was not found when this was built");
#endif
}
BENCHMARK(dense_solve_against_dgesv)
    ->RangeMultiplier(4)
    ->Range(16, 2048)
    ->Unit(benchmark::kMillisecond);

// "assembly" is all that hp does at size 1024, less one dense solve of as many unknowns.
void hp_assembly(benchmark::State& state, const char* epsilon, const char* thickness,
                 const char* kernel) {
  const milne::Problem problem = milne::testing::make_problem(epsilon, thickness, kernel);
  const auto run = [&] { return milne::testing::run_scheme("hp", problem, 1024, {0}); };
  const toolkit::Matrix matrix = random_matrix(run().unknowns);
  Fastest whole;
  Fastest solve;
  while (state.KeepRunning()) {
    whole.time(run);
    time_dense_solve(solve, matrix);
  }
  state.counters["assembly"] = whole.seconds() - solve.seconds();
  state.counters["solve"] = solve.seconds();
  state.counters["ratio"] = whole.seconds() / solve.seconds() - 1;
}
BENCHMARK_CAPTURE(hp_assembly, unit, "0.5", "1", "e1")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(hp_assembly, strong_line, "1e-8", "2e8", "e1")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(hp_assembly, doppler, "1e-4", "1e6", "doppler")->Unit(benchmark::kMillisecond);

}  // namespace

int main(int argc, char** argv) {
#ifdef __GLIBC__
  // As in milne run, freed memory is kept: otherwise the kernel's page faults are what is timed.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
}
