#include <doctest/doctest.h>

#include "support/run_scheme.hpp"

using namespace milne::testing;

TEST_CASE("nystrom reaches the surface value") {
  const Outcome outcome = run_scheme("nystrom", make_problem("0.5", "1", "psi:3,0,-1"), 64, {0});
  CHECK(largest_error(outcome.values, {1.3103068400356271}) < 1e-5);
}
