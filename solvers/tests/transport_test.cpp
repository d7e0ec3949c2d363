// ordinates, ali and fast, through the plugin interface.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "support/tabulated.hpp"
#include "support/trial.hpp"

using namespace milne;
using namespace milne::testing;

namespace {

Outcome run_on(const std::string& scheme, std::size_t size, const Tabulated& slab) {
  return solved(scheme, slab.problem, size, slab.depths);
}

double iterations(const Outcome& outcome) { return outcome.counters.at("iterations"); }

std::vector<Tabulated> other_slabs() {
  return {probed("0.5", "1", "e1", "beam:0.1"),
          probed("0", "4", "e1", "polynomial:1,0,2"),
          probed("0", "8", "e1", "steps:0,1,2,3,0.5"),
          probed("0.01", "3", "psi:3,0,-1", "beam:1"),
          probed("0.9", "2", "psi:1,0,-1", "polynomial:0,1"),
          probed("0.01", "10", "doppler", "steps:1,4,3")};
}

}  // namespace

TEST_CASE("ordinates meets every tabulated solution to 1e-12 at size 512") {
  for (const char* table : {"q", "sources", "steps", "kernels"}) {
    for (const Tabulated& slab : tabulated(table)) {
      CAPTURE(slab.label);
      const Outcome outcome = run_scheme("ordinates", slab.problem, 512, slab.depths);
      CHECK(largest_error(outcome.values, slab.values, 1e-6) < 1e-12);
    }
  }
}

TEST_CASE("two streams give the closed form of the two-stream approximation") {
  // With mu = 1/2 and a = 1:  Q = 1 + b + 2 tau (b - tau).
  const Outcome outcome =
      run_scheme("ordinates:angles=double-gauss", make_problem("0", "3"), 2, {0, 1, 3});
  CHECK(largest_error(outcome.values, {4, 8, 4}) < 1e-15);
}

TEST_CASE("the surface value of a thick slab is 1/sqrt(epsilon) with any number of streams") {
  for (const std::size_t size : {2U, 7U, 64U, 1024U}) {
    const Outcome outcome = run_scheme("ordinates", make_problem("1e-16", "1e12"), size, {0, 1e12});
    CHECK(largest_error(outcome.values, {1e8, 1e8}) < 1e-13);  // Rounding in sums of 512 terms.
    CHECK(outcome.unknowns == size / 2 * 2);
  }
}

TEST_CASE("double-Gauss angles give order 2, and graded ones a rising order") {
  const Tabulated slab = probed("0.01", "100");
  CHECK(std::abs(order_of("ordinates:angles=double-gauss", 32, slab) - 2) < 0.1);
  const double early = order_of("ordinates", 16, slab, 2);
  CHECK(early > 4);
  CHECK(order_of("ordinates", 64, slab, 2) > 1.5 * early);
}

TEST_CASE("ordinates survives a beam in resonance with a mode") {
  // Two streams at a = 3/4 have the one mode k = 1.
  const auto q = [](const char* beam) {
    const Problem problem = make_problem("0.25", "5", "e1", beam);
    return run_scheme("ordinates:angles=double-gauss", problem, 2, {0, 0.3, 2, 5}).values;
  };
  CHECK(largest_error(q("beam:1"), q("beam:0.999999999999")) < 1e-11);  // b times the change of mu.
}

TEST_CASE("ordinates keeps the digits of the faint face of a lopsided slab") {
  // Far below the free term, Q dies out as exp(-k tau), with tanh(k / a) = k.
  const auto bottom = [](const char* thickness) {
    const Problem problem = make_problem("0.1", thickness, "e1", "steps:1,1,0");
    return run_scheme("ordinates", problem, 128, {0, problem.thickness().value()}).values[1];
  };
  const double k = std::log(bottom("60") / bottom("61"));
  CHECK(bottom("60") < 1e-13);
  CHECK(std::abs(std::tanh(k / 0.9) - k) < 1e-12);  // The other modes are exp(-28) times fainter.
}

TEST_CASE("ali has order 3 where its cells are thin, and 2 where they are thick") {
  CHECK(std::abs(order_of("ali", 64, probed("0.5", "1")) - 3) < 0.1);
  CHECK(std::abs(order_of("ali", 128, probed("1e-8", "2e8")) - 2) < 0.1);
}

TEST_CASE("each of ali's accelerations saves iterations and leaves the solution alone") {
  const Tabulated slab = probed("0.01", "100");
  const Outcome plain = run_on("ali:accelerate=false", 64, slab);
  double before = iterations(plain);
  for (const char* scheme : {"ali:operator=diagonal,ng=0", "ali:ng=0", "ali:ng=2", "ali"}) {
    CAPTURE(scheme);
    const Outcome outcome = run_on(scheme, 64, slab);
    CHECK(outcome.message.empty());
    CHECK(iterations(outcome) < before);
    CHECK(largest_error(outcome.values, plain.values) < 2e-10);  // The tolerance over epsilon.
    before = iterations(outcome);
  }
}

TEST_CASE("plain Lambda-iteration converges falsely") {
  // Deep inside, step n adds 1 to a Q of n, which should be 1e8.
  const Tabulated slab = probed("1e-8", "2e8");
  const Outcome plain = run_on("ali:accelerate=false,tolerance=1e-3", 128, slab);
  CHECK(plain.message.empty());
  CHECK(std::abs(iterations(plain) - 1000) < 5);
  CHECK(error_of(plain, slab) > 0.9999);
  CHECK(error_of("ali:tolerance=1e-3", 128, slab) < 0.01);
}

TEST_CASE("an iteration that reaches its limit says so") {
  const Tabulated slab = probed("1e-4", "2000");
  for (const char* scheme : {"ali:iterations=3", "fast:iterations=3"}) {
    const Outcome outcome = run_on(scheme, 128, slab);
    CHECK(outcome.status == MILNE_SOLVED);
    CHECK(outcome.message.starts_with("did not converge: iteration 3 "));
    CHECK(iterations(outcome) == 3);
    CHECK(outcome.counters.at("last_change") > 1e-12);
  }
}

TEST_CASE("an iteration that diverges stops with finite values and says so") {
  const Tabulated slab = probed("1e-4", "2000");
  const Outcome outcome = run_on("ali:operator=diagonal,ng=0", 16, slab);
  CHECK(outcome.message == "did not converge: the iteration diverges");
  CHECK(error_of(outcome, slab) > 1);
}

TEST_CASE("fast has order 2, in a number of iterations that does not grow") {
  for (const Tabulated& slab : {probed("0.01", "100"), probed("1e-8", "2e8")}) {
    const Outcome small = run_on("fast", 200, slab);
    const Outcome large = run_on("fast", 20'000, slab);
    CHECK(std::abs(std::log10(error_of(small, slab) / error_of(large, slab)) / 2 - 2) < 0.1);
    CHECK(iterations(large) <= iterations(small) + 1);
  }
}

TEST_CASE("ali and fast keep their orders with other free terms and kernels") {
  for (const Tabulated& slab : other_slabs()) {
    CAPTURE(slab.label);
    CHECK(order_of("ali", 128, slab) > 2.6);
    CHECK(order_of("fast", 128, slab) > 1.8);
  }
}

TEST_CASE("all three converge at random albedos and thicknesses of the whole domain") {
  std::mt19937 random(1);
  const auto power = [&](int least, int most) {
    const auto exponent = least + static_cast<int>(random() % static_cast<unsigned>(most - least));
    return std::to_string(1 + random() % 9) + "e" + std::to_string(exponent);
  };
  for (int i = 0; i < 30; ++i) {
    const std::string epsilon = i % 5 == 0 ? "0" : power(i % 2 == 0 ? -20 : -4, 0);
    const std::string thickness = power(-12, 12);
    CAPTURE(epsilon);
    CAPTURE(thickness);
    const Tabulated slab = probed(epsilon, thickness);
    CHECK(error_of("ordinates", 200, slab) < 1e-12);
    for (const char* scheme : {"ali", "fast"}) {
      const Outcome outcome = run_on(scheme, 400, slab);
      CHECK(outcome.message.empty());
      // Order 2 on a logarithmic grid: the square of ln(1e12) / 200 is 0.02.
      CHECK(error_of(outcome, slab) < 0.01);
    }
  }
}

TEST_CASE("Q is the free term without scattering, and scales with it however large or small") {
  const std::vector<double> depths{0, 0.3, 2};
  for (const char* scheme : {"ordinates", "ali", "fast"}) {
    CAPTURE(scheme);
    const auto q = [&](const char* epsilon, const char* source) {
      return run_scheme(scheme, make_problem(epsilon, "2", "e1", source), 64, depths).values;
    };
    CHECK(largest_error(q("1", "polynomial:1,2"), {1, 1.6, 5}) < 1e-14);
    CHECK(q("0.5", "polynomial:0") == std::vector<double>(3, 0.0));
    const double unit = q("0.5", "polynomial:1")[1];
    CHECK(largest_error({q("0.5", "polynomial:1e-30")[1], q("0.5", "polynomial:-1e30")[1]},
                        {1e-30 * unit, -1e30 * unit}) < 1e-14);
  }
}

TEST_CASE("every size is either declined or solved within its budget") {
  for (const Tabulated& slab : other_slabs()) {
    for (const char* scheme : {"ordinates", "ali", "fast"}) {
      for (std::size_t size = 1; size <= 14; ++size) {
        CAPTURE(scheme);
        CAPTURE(size);
        const Outcome outcome = run_scheme(scheme, slab.problem, size, {0, 0.5, 1});
        if (outcome.status == MILNE_UNSUPPORTED && size < 13) continue;  // 3 layers need 13.
        CHECK(outcome.status == MILNE_SOLVED);
        CHECK(outcome.unknowns <= size);
        CHECK(std::isfinite(largest_error(outcome.values, {1, 1, 1})));
      }
    }
  }
}

TEST_CASE("double-Gauss angles decline the Doppler kernel") {
  const Problem line = make_problem("0.5", "1", "doppler");
  CHECK(run_scheme("ordinates:angles=double-gauss", line, 64, {0}).status == MILNE_UNSUPPORTED);
}
