// The free term isotropic: unit intensity falls on the top face.
#include <doctest/doctest.h>

#include <cmath>
#include <string>
#include <vector>

#include "host/posed_problem.hpp"
#include "support/compare.hpp"
#include "support/tabulated.hpp"
#include "support/trial.hpp"

using namespace milne::testing;

namespace {

// Computed in 110 digits, and rounded.
std::vector<Tabulated> isotropic_tables() {
  return {{"a = 0.9, b = 1",
           make_problem("0.1", "1", "e1", "isotropic"),
           {0, 1e-9, 1e-4, 0.125, 0.5, 1},
           {0.70595959909613253, 0.70595959498508622, 0.70575836880394613, 0.61057648080669984,
            0.42244274675522743, 0.20171999792922502}},
          {"a = 1, b = 16",
           make_problem("0", "16", "e1", "isotropic"),
           {0, 1e-9, 1e-4, 0.125, 8, 16},
           {0.96685874274772502, 0.96685874236194668, 0.96683923946531011, 0.95640495796332643, 0.5,
            0.033141257252274980}}};
}

const std::vector<std::string> kernels{"e1", "psi:3,0,-1", "psi:0,1", "doppler"};

}  // namespace

TEST_CASE("a plugin gets isotropic as the kernel's integral from the depth on") {
  const auto free_term = [](const char* kernel, double depth) {
    const milne::host::PosedProblem posed(make_problem("0.5", "2", kernel, "isotropic"));
    const milne_source& source = posed.source();
    CHECK(std::string(source.type) == "isotropic");
    CHECK(source.parameter_count == 0);
    CHECK(source.break_count == 0);
    return source.value(&source, depth);
  };
  // E2(1) / 2, and E3(1) for the density 2 mu (Abramowitz and Stegun, 5.1.14, from E1(1)).
  const long double e1 = 0.219383934395520273677L;
  CHECK(relative_error(free_term("e1", 1), (std::exp(-1.0L) - e1) / 2) < 4 * ulp);
  CHECK(relative_error(free_term("psi:0,1", 1), e1 / 2) < 1e-14);
  CHECK(relative_error(free_term("doppler", 0), 0.5) < 4 * ulp);
}

TEST_CASE("ordinates and hp meet the tables of isotropic to rounding") {
  for (const Tabulated& slab : isotropic_tables()) {
    CAPTURE(slab.label);
    CHECK(error_of("ordinates", 512, slab) < 1e-14);
    CHECK(error_of("hp", 1024, slab) < 1e-14);
  }
}

// Light from both faces would fill the slab with Q = 1. No scheme imposes this, but ordinates
// meets it with any angles, so there it tests only the solution in depth.
TEST_CASE("without absorption, Q(tau) + Q(b - tau) is 1 for isotropic") {
  for (const std::string& kernel : kernels) {
    for (const double b : {0x1p-20, 4.0, 0x1p20}) {
      const milne::Problem problem =
          make_problem("0", milne::Decimal(b).text(), kernel, "isotropic");
      const double near = b / 0x1p30;
      const std::vector<double> depths{0, near, b / 4, b / 2, 3 * b / 4, b - near, b};
      for (const char* scheme : {"ordinates", "hp"}) {
        INFO(std::string(scheme) << " with " << kernel << ", b " << b);
        const std::vector<double> q = solved(scheme, problem, 700, depths).values;
        Worst error;
        for (std::size_t i = 0; i < q.size(); ++i) error.add(q[i] + q[q.size() - 1 - i] - 1);
        CHECK(error.value() < 1e-10);  // That of hp at this size in the thickest slab.
      }
    }
  }
}

TEST_CASE("isotropic leaves each scheme its order, with every kernel") {
  const std::vector<std::pair<std::string, double>> orders{
      {"nystrom", 2},  {"product-integration", 2},       {"collocation", 4},
      {"galerkin", 5}, {"galerkin:kantorovich=true", 5}, {"ali", 3},
      {"fast", 2}};
  for (const std::string& kernel : kernels) {
    const Tabulated slab = probed("0.1", "2", kernel, "isotropic");
    for (const auto& entry : orders) {
      const double order = order_of(entry.first, 120, slab);
      INFO(entry.first << " has order " << order << " on " << slab.label);
      CHECK(order > entry.second - 0.4);  // As for the other free terms.
    }
    CAPTURE(slab.label);
    CHECK(error_of("hp", 640, slab) < 1e-12);
  }
}

TEST_CASE("ordinates keeps the digits of isotropic at the far face, and with little scattering") {
  // Deep in a conservative slab Q is linear, and it leaves the far face as Hopf's function does:
  // Q(b) = q(0) / (b + 2 q(infinity)).
  const Outcome thick =
      solved("ordinates", make_problem("0", "1e12", "e1", "isotropic"), 256, {1e12});
  CHECK(relative_error(thick.values[0], 1 / std::sqrt(3.0L) / (1e12L + 2 * 0.7104460896L)) < 1e-13);
  // On a half-space Q(0) is (1 - sqrt(epsilon)) / a.
  for (const char* albedo : {"0", "1e-39", "1e-12", "0.5", "0.999999"}) {
    CAPTURE(albedo);
    const milne::Problem problem(milne::Albedo::from_albedo(milne::Decimal::parse(albedo)), 1e9, {},
                                 milne::Source::parse("isotropic"));
    const long double exact = 1 / (1 + std::sqrt(1.0L * problem.albedo().epsilon().value()));
    CHECK(relative_error(solved("ordinates", problem, 64, {0}).values[0], exact) < 1e-14);
  }
}
