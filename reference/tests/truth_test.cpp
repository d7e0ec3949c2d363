#include "truth.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "milne/slab.hpp"

TEST_CASE("Q meets every independent value") {
  const auto rows = milne::testing::truth("q");
  REQUIRE(rows.size() > 300);
  for (const auto& row : rows) {
    INFO(row.text);
    const double q = milne::Slab(row.problem).q(std::stod(row.cells[0]));
    CHECK(std::abs(q / std::stod(row.cells[1]) - 1) < 1e-14);
  }
}
