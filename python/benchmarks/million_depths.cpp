// The C++ side of million_depths.py. For each line of input it times one call of Slab::q on a
// million depths, and prints the CPU seconds.
#include <ctime>
#include <iostream>
#include <span>
#include <string>
#include <vector>

#include "milne/slab.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): a bad argument may end a benchmark.
int main(int count, char** words) {
  const std::span<char*> arguments(words, count);
  if (arguments.size() != 4) {
    std::cerr << "usage: bench_python ALBEDO THICKNESS SOURCE, as million_depths.py runs it\n";
    return 2;
  }
  using namespace milne;
  const Problem problem(Albedo::from_albedo(Decimal::parse(arguments[1])),
                        Decimal::parse(arguments[2]), {}, Source::parse(arguments[3]));
  const Slab slab(problem);
  std::vector<double> depths(1'000'000);
  for (std::size_t i = 0; i < depths.size(); ++i) {
    depths[i] = problem.thickness().value() * double(i) / double(depths.size());
  }
  std::vector<double> values(depths.size());
  for (std::string line; std::getline(std::cin, line);) {
    const std::clock_t start = std::clock();
    slab.q(depths, values);
    std::cout << double(std::clock() - start) / CLOCKS_PER_SEC << '\n' << std::flush;
  }
}
