#include "model/comparison.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "model/probes.hpp"

using namespace milne;
using namespace milne::harness;

namespace {

Problem lit_by(const char* source, double thickness = 100) {
  return {Albedo::from_albedo(0.0), thickness, {}, Source::parse(source)};
}

Comparison compared(const char* source, std::vector<double> depths, std::vector<double> values) {
  return {Reference(lit_by(source)),
          {quantities().front(), {std::move(depths)}, std::move(values)}};
}

}  // namespace

TEST_CASE("where Q is tiny, the error is relative to a millionth of the largest free term") {
  CHECK(std::abs(compared("beam:1", {90}, {1e-9}).error_at(0) / 1e-3 - 1) < 1e-15);
}

TEST_CASE("where the free term changes sign, the error is relative to the largest Q") {
  CHECK(std::abs(compared("polynomial:-20,1", {0, 20, 100}, {-20, 10, 80}).error_at(1) - 0.125) <
        1e-15);
}

TEST_CASE("where the free term is zero, the error is absolute") {
  CHECK(compared("polynomial:0", {1}, {0.25}).error_at(0) == 0.25);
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
