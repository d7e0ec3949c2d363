// Meshes and quadrature rules.
#include "milne/toolkit/mesh.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <stdexcept>
#include <vector>

#include "milne/toolkit/quadrature.hpp"
#include "support/compare.hpp"

using namespace milne::testing;
using namespace milne::toolkit;

namespace {

// The integral of u^k is 1 / (k + 1). Rounding a node moves u^k by k ulp / 2, and a weight comes
// from a recurrence of `count` steps, each with its own rounding.
void check_rule(const Rule& rule, std::size_t count, std::size_t exact_degree) {
  CAPTURE(count);
  REQUIRE(rule.nodes.size() == count);
  CHECK(std::ranges::min(rule.weights) > 0);
  CHECK(std::ranges::adjacent_find(rule.nodes, std::greater_equal()) == rule.nodes.end());
  const std::size_t stride = count > 40 ? exact_degree / 7 : 1;
  Worst error;
  for (std::size_t k = exact_degree % stride; k <= exact_degree; k += stride) {
    long double sum = 0;
    for (std::size_t i = 0; i < count; ++i) sum += rule.weights[i] * std::pow(rule.nodes[i], k);
    const auto degree = static_cast<double>(k);
    error.add((sum * (degree + 1) - 1) / (ulp * (degree + 10 + std::sqrt(count))));
  }
  CHECK(error.value() < 1);
}

}  // namespace

TEST_CASE("rules of every order have positive weights and integrate polynomials exactly") {
  std::vector<std::size_t> counts{255, 256, 1024, 4097};
  for (std::size_t count = 1; count <= 130; ++count) counts.push_back(count);
  for (const std::size_t count : counts) {
    check_rule(gauss_rule(count), count, 2 * count - 1);
    check_rule(lobatto_rule(count + 1), count + 1, 2 * count - 1);
  }
  CHECK_THROWS_AS(gauss_rule(0), std::invalid_argument);
  CHECK_THROWS_AS(lobatto_rule(1), std::invalid_argument);
}

TEST_CASE("the small nodes of a large rule keep their digits") {
  // The reciprocals of the roots of P_n(1 - 2u) sum to n (n + 1), and the smallest dominate.
  long double sum = 0;
  for (const double node : gauss_rule(2000).nodes) sum += 1 / node;
  CHECK(relative_error(2000.0 * 2001, sum) < 50 * ulp);
}

TEST_CASE("Legendre's polynomials have their textbook values") {
  std::vector<double> p(5);
  legendre_values(0.5, p);
  const std::vector<double> exact{1, 0.5, -0.125, -0.4375, -0.2890625};
  for (std::size_t n = 0; n < p.size(); ++n) CHECK(std::abs(p[n] - exact[n]) <= ulp);
}

TEST_CASE("a mesh graded to 1e-14 in a slab of 1000 has distinct, mirrored panels") {
  const std::vector<double> corners{0, 1000};
  for (const Mesh& mesh : {graded_mesh(corners, 256, 8), geometric_mesh(corners, 74, 3)}) {
    const std::size_t count = mesh.panel_count();
    CHECK(mesh.width(0) < 1e-14);
    for (std::size_t j = 0; j < count; ++j) {
      CHECK(mesh.width(j) > 0);
      CHECK(relative_error(mesh.width(j), mesh.width(count - 1 - j)) < 100 * ulp);
      CHECK(mesh.panel_at(mesh.point_in(j, 0.3)) == j);
      CHECK(std::abs(mesh.coordinate(j, mesh.point_in(j, 0.75)) - 0.5) < 100 * ulp);
    }
    CHECK(mesh.panel_at({1000, 0}) == count - 1);
  }
}

TEST_CASE("edges lie where the grading puts them, and on every corner") {
  const Mesh mesh = graded_mesh(std::vector<double>{0, 8, 10}, 7, 2);
  const std::vector<double> exact{0, 1, 4, 7, 8, 8 + 4.0 / 9, 10 - 4.0 / 9, 10};
  REQUIRE(mesh.edges().size() == exact.size());
  for (std::size_t i = 0; i < exact.size(); ++i) {
    CHECK(std::abs(mesh.edges()[i].depth() - exact[i]) <= 10 * ulp);
  }
}

TEST_CASE("a point just above a break is never rounded onto it") {
  CHECK(Point{1000, -1e-20}.depth() < 1000);
  CHECK(Point{1000, 0}.depth() == 1000);
}

TEST_CASE("a mesh with a repeated edge, or too few panels, is refused") {
  CHECK_THROWS_AS(Mesh({{0, 0}, {0, 1}, {1, 0}}), std::invalid_argument);
  CHECK_THROWS_AS(graded_mesh(std::vector<double>{0, 1, 2}, 1, 1), std::invalid_argument);
}
