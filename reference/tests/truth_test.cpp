#include "truth.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <optional>

#include "milne/slab.hpp"

TEST_CASE("Q meets every independent value to 2e-15") {
  for (const char* name : {"q", "sources", "steps", "kernels"}) {
    const auto rows = milne::testing::truth(name);
    REQUIRE(rows.size() > 20);
    std::optional<milne::Slab> slab;
    std::string solved;
    for (const auto& row : rows) {
      INFO(row.text);
      if (solved != row.problem_text) slab.emplace(row.problem);
      solved = row.problem_text;
      CHECK(std::abs(slab->q(std::stod(row.cells[0])) / std::stod(row.cells[1]) - 1) < 2e-15);
    }
  }
}
