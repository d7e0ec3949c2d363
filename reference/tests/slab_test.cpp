#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <random>
#include <thread>
#include <vector>

#include "general/construction.hpp"
#include "support.hpp"

namespace {

using namespace milne;
using namespace milne::testing;

// Each of two values may be off by the stated 2e-15.
constexpr double two_roundings = 4e-15;

// Seeded, and the same with every standard library.
class Domain {
 public:
  double share() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }

  double epsilon() {
    const auto kind = random_() % 8;
    return kind == 0 ? 0 : kind < 4 ? std::pow(1e-20, share()) : 1 - std::pow(share(), 3);
  }

  double thickness() { return std::pow(random_() % 2 == 0 ? 1e11 : 1e2, 2 * share() - 1); }

  // From the top face to the middle.
  double depth(double b) {
    return b / 2 * (random_() % 2 == 0 ? share() : std::pow(1e-15, share()));
  }

 private:
  std::mt19937_64 random_{2004};
};

Slab slab_of(double epsilon, double b) { return {Albedo::from_epsilon(epsilon), b}; }

}  // namespace

TEST_CASE("Q lies between 1 and 1/epsilon, and grows with a, b and depth") {
  Domain domain;
  for (int i = 0; i < 1000; ++i) {
    const double epsilon = domain.epsilon();
    const double b = domain.thickness();
    const double depth = domain.depth(b);
    INFO(epsilon, " ", b, " ", depth);
    const Slab slab = slab_of(epsilon, b);
    const double q = slab.q(depth);
    const double least = q * (1 - two_roundings);
    CHECK(q >= 1);
    CHECK(epsilon * least <= 1);
    CHECK(slab.q(std::min(1.1 * depth, b / 2)) >= least);
    CHECK(slab_of(epsilon, 1.1 * b).q(depth) >= least);
    CHECK(slab_of(epsilon < 2e-20 ? 0 : 0.9 * epsilon, b).q(depth) >= least);
    CHECK(slab.accuracy() == 2e-15);
  }
}

TEST_CASE("Q and J in double precision are within 2e-15 of the wide solution") {
  Domain domain;
  for (int i = 0; i < 30; ++i) {
    const double epsilon = domain.epsilon();
    const double b = domain.thickness();
    const Slab slab = slab_of(epsilon, b);
    const reference::Construction wide({Albedo::from_epsilon(epsilon), b}, i % 6 == 0 ? 30 : 19);
    for (const double depth : {0.0, domain.depth(b), domain.depth(b), b - domain.depth(b), b / 2}) {
      INFO(epsilon, " ", b, " ", depth);
      const reference::Wide scattered = wide.auxiliary().scattered(depth);
      CHECK(double(abs(slab.q(depth) / (1 + wide.a() * scattered) - 1)) < 2e-15);
      CHECK(abs(slab.j(depth) - epsilon * scattered) <= 2e-15 * epsilon * scattered);
    }
  }
}

TEST_CASE("Q of a beam is within its stated accuracy of the wide solution, in any arithmetic") {
  for (const char* epsilon : {"0.9", "0.01", "1e-4", "1e-6", "1e-7"}) {
    const Problem problem = posed(epsilon, "64", "beam:0.25");
    const Slab slab(problem);
    const reference::Construction wide(problem, 23);
    CHECK(slab.accuracy() < two_roundings);
    for (const double depth : {0.0, 1e-7, 0.3, 5.0, 40.0, 63.99, 64.0}) {
      INFO(problem.albedo().epsilon().text(), " ", depth);
      CHECK(double(abs(slab.q(depth) / wide.q(depth) - 1)) < slab.accuracy());
    }
  }
}

TEST_CASE("deep in a half-space, Q of a polynomial is that of an unbounded medium") {
  // There Lambda is 1 + D^2/3 + D^4/5 + ..., and a/epsilon is 1 here.
  const double t = 1024;
  const double expected = 2 * (std::pow(t, 4) + 4 * t * t + 24 * (1 / 5.0 + 1 / 9.0));
  CHECK(distance(Slab(posed("0.5", "inf", "polynomial:0,0,0,0,1")).q(t), expected) < 4e-16);
}

TEST_CASE("Q does not jump where the code switches formulas") {
  // By (A4): the extrapolation length takes over at k = 1/2, and the series for T at k = 1/4.
  for (const double k : {0.5, 0.25}) {
    const double a = k / std::atanh(k);
    for (const double b : {0.01, 3.0, 1e4}) {
      const auto q = [&](double albedo) { return Slab(Albedo::from_albedo(albedo), b).q(b / 3); };
      constexpr double step = 0x1p-40;  // A second difference takes the slope out.
      CHECK(distance(q(a - step) + q(a + 3 * step), 2 * q(a + step)) < two_roundings);
    }
  }
  // The albedo is taken from epsilon above 1/2, and the panels in depth meet at half-octaves.
  CHECK(distance(slab_of(std::nextafter(0.5, 0), 9).q(1), slab_of(std::nextafter(0.5, 1), 9).q(1)) <
        two_roundings);
  const Slab slab = slab_of(1e-9, 1e6);
  for (int power = -70; power < 19; ++power) {
    for (const double depth : {std::ldexp(1.0, power), std::ldexp(1.5, power)}) {
      CHECK(distance(slab.q(std::nextafter(depth, 0)), slab.q(depth)) < two_roundings);
    }
  }
}

TEST_CASE("Q is continuous in the albedo at 1") {
  for (const double b : {1.0, 1000.0}) {
    const double conservative = slab_of(0, b).q(b / 2);
    const double change = 1 - slab_of(1e-12, b).q(b / 2) / conservative;
    // dQ/da = (I - a Lambda)^-1 Lambda Q, which lies between 0 and Q max Q.
    CHECK(change > 0);
    CHECK(change < 1e-12 * conservative);
  }
}

TEST_CASE("a thin slab keeps the digits of Q - 1") {
  // To first order, Q(0) - 1 = a (1 - E2(b))/2 = a b (1 - gamma - ln b)/2.
  CHECK(distance(slab_of(0.5, 1e-10).j(0), 5.862159e-10) < 1e-7);
  CHECK(distance(slab_of(0.5, 1e-10).q(0) - 1, 5.862159e-10) < 1e-6);
}

// Slab folds the paper's problem about the middle. Steps of one height are the same problem, and
// their solution is neither folded nor taken from (35).
TEST_CASE("the paper's solution is that of equal steps, right up to either face") {
  const Slab paper = slab_of(0.01, 1000);
  const Slab steps(posed("0.01", "1000", "steps:1,300,1"));
  for (const double depth : {0.0, 0x1p-40, 1.0, 400.0}) {
    CHECK(distance(paper.q(depth), steps.q(depth)) < 2e-15);
    CHECK(distance(paper.q(1000 - depth), steps.q(1000 - depth)) < 2e-15);
  }
  CHECK(paper.q(1000 - 0x1p-40) > paper.q(1000));
}

TEST_CASE("the surface value of a half-space is 1/sqrt(epsilon), and its depths hold 1/epsilon") {
  for (const char* kernel : {"e1", "psi:1,-4,4", "doppler"}) {
    for (const char* epsilon : {"1e-20", "0.3"}) {
      const Slab slab(posed(epsilon, "inf", "polynomial:1", kernel));
      CHECK(distance(slab.q(0), 1 / std::sqrt(std::stod(epsilon))) < 2e-15);
      CHECK(distance(slab.q(1e300), 1 / std::stod(epsilon)) < 2e-15);
    }
  }
}

TEST_CASE("without scattering Q is the free term, and J is 1 - E2(tau)/2 - E2(b - tau)/2") {
  const Slab slab = slab_of(1, 2);
  CHECK(slab.q(0.3) == 1);
  CHECK(distance(slab.j(1), 1 - 0.14849550677592205) < 2e-15);  // E2(1)
  CHECK(Slab(posed("1", "2", "steps:3,1,0")).q(1) == 0);
}

TEST_CASE("mirrored free terms give mirrored solutions, which add up to that of their sum") {
  for (const char* kernel : {"e1", "psi:1,0,-1"}) {
    const Slab top(posed("0", "8", "steps:1,2,0", kernel));
    const Slab bottom(posed("0", "8", "steps:0,6,1", kernel));
    const Slab middle(posed("0", "8", "steps:0,2,1,6,0", kernel));
    const Slab whole(posed("0", "8", "polynomial:1", kernel));
    for (const double depth : {0.0, 0x1p-30, 2.5, 7.0}) {
      CHECK(distance(top.q(depth), bottom.q(8 - depth)) < 4e-16);
      CHECK(distance(top.q(depth) + middle.q(depth) + bottom.q(depth), whole.q(depth)) < 2e-15);
    }
  }
}

TEST_CASE("a value depends on its depth alone, not on which others were asked for") {
  for (const Problem& problem :
       {posed("0.1", "40", "beam:0.25"), posed("0", "4", "steps:1,1,-1")}) {
    std::vector<double> depths;
    for (int i = 20000; i >= 0; --i) depths.push_back(problem.thickness().value() * i / 20000);
    std::vector<double> values = depths;
    Slab(problem).q(values, values);
    const Slab fresh(problem);
    for (std::size_t i = depths.size() - 1; i > 0; i -= 125) CHECK(values[i] == fresh.q(depths[i]));
  }
}

TEST_CASE("threads that share a solution get what one thread gets") {
  const Problem problem = posed("0.01", "100");
  const auto sample = [](const Slab& slab, const Exact& exact) {
    std::vector<double> values{exact.value("X", {0.5}).real()};
    for (int i = 0; i < 300; ++i) {
      values.push_back(slab.q(50 * std::pow(0.9, i)));
      values.push_back(average_of(slab, "flux", 0, 50 * std::pow(0.9, i)));
    }
    return values;
  };
  const Slab slab(problem);
  const Exact exact(problem);
  std::vector<std::vector<double>> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (auto& result : results) threads.emplace_back([&] { result = sample(slab, exact); });
  for (std::thread& thread : threads) thread.join();
  const std::vector<double> alone = sample(Slab(problem), Exact(problem));
  for (const auto& result : results) CHECK(result == alone);
}

TEST_CASE("what has no solution, or lies outside the slab, is refused by name") {
  const auto solving = [](const Problem& problem) { return refusal([&] { Slab{problem}.q(0); }); };
  CHECK(solving(posed("0", "inf")).starts_with("Q is infinite in a half-space of albedo 1"));
  CHECK(solving(posed("0", "inf", "steps:0,1,2")).starts_with("Q is infinite"));
  CHECK(solving(posed("0", "inf", "steps:2,1,0")).empty());
  CHECK(solving(posed("0.5", "inf", "polynomial:0,1", "doppler")).find("no first moment") !=
        std::string::npos);

  const Slab slab = slab_of(0.5, 1);
  const auto at = [&](double depth) { return refusal([&] { slab.q(depth); }); };
  CHECK(at(1.5) == "depth is 1.5; it must lie between 0 and the thickness, 1");
  CHECK(at(-1e-300).starts_with("depth is -1e-300"));
  CHECK(at(std::numeric_limits<double>::quiet_NaN()).starts_with("NaN"));
  std::vector<double> two(2);
  CHECK_THROWS_AS(slab.q(two, std::span(two).first(1)), InputError);
  CHECK_THROWS_AS(Slab(posed("0.5", "inf", "polynomial:0,0,1")).q(1e300), InputError);
}

TEST_CASE("an iteration that reaches its cap is an error, never a value") {
  const reference::Construction wide(posed("0.5", "0.01"), 30);
  CHECK_THROWS_AS(find_root(wide.t(), 3), std::runtime_error);
  const auto& q = wide.auxiliary();
  const std::vector<reference::Wide> ones(q.modes.size(), 1.0);
  CHECK_THROWS_AS(q.fredholm.solve(reference::plus, ones, 1), std::runtime_error);
  CHECK_NOTHROW(q.fredholm.solve(reference::plus, ones));
}
