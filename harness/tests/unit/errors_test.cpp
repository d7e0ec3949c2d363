#include "measure/errors.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "measure/probes.hpp"

using namespace milne;
using namespace milne::harness;

namespace {

Problem lit_by(const char* source, double thickness = 100) {
  return {Albedo::from_albedo(0.0), thickness, {}, Source::parse(source)};
}

}  // namespace

TEST_CASE("where Q is tiny, the error is relative to a millionth of the largest free term") {
  const Yardstick yardstick(lit_by("beam:1"), {50}, {0}, 0);
  CHECK(std::abs(yardstick.error_at(0, 1e-9) / 1e-3 - 1) < 1e-15);
}

TEST_CASE("where the free term changes sign, the error is relative to the largest Q") {
  const Yardstick yardstick(lit_by("polynomial:-20,1"), {0, 20, 100}, {-20, 0, 80}, 0);
  CHECK(yardstick.error_at(1, 10) == 0.125);
}

TEST_CASE("where the free term is zero, the error is absolute") {
  CHECK(Yardstick(lit_by("polynomial:0"), {1}, {0}, 0).error_at(0, 0.25) == 0.25);
}

TEST_CASE("probes leave no wide gap near a face or in the interior, at any thickness") {
  for (const double b : {1e-12, 0.01, 1.0, 2e8, 1e12}) {
    const std::vector<double> probes = probes_for(lit_by("polynomial:1", b));
    CHECK(probes.front() == 0);
    CHECK(probes[1] == 1e-12 * std::min(1.0, b));
    CHECK(probes.back() == b);
    for (std::size_t i = 2; i < probes.size(); ++i) {
      CHECK(probes[i] > probes[i - 1]);
      CHECK(probes[i] < 1.7 * probes[i - 1]);
      CHECK(probes[i] - probes[i - 1] < b / 100);
    }
  }
}
