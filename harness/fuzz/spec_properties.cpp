#include <doctest/doctest.h>

#include <array>
#include <cstdint>
#include <random>
#include <string>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

TEST_CASE("a solver spec is refused, or its label chooses the same solver with valid settings") {
  constexpr std::array names{"hp", "hp:", "a:", "a:b", " hp :", "a :", ""};
  constexpr std::array pieces{"n=", "x=",   "on=",  "mesh=",   "b",        ",",     "=", ":",
                              " ",  "1",    "2.5",  "1e999",   "nan",      "21",    "-", "true",
                              "g",  "\xff", "n=3,", "x=1e-3,", "on=true,", "mesh=g"};
  std::mt19937 random(1);
  for (int trial = 0; trial < 10000; ++trial) {
    std::string spec = names.at(random() % names.size());
    for (auto count = random() % 5; count > 0; --count) spec += pieces.at(random() % pieces.size());
    CAPTURE(spec);
    CHECK_NOTHROW(
        LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(spec.data()), spec.size()));
  }
}
