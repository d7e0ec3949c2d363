// ordinates, ali and fast, through the plugin interface. Tables and closed forms vouch for
// ordinates; it shares no discretisation in depth with the other two, and so vouches for them.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "host/builtins.hpp"
#include "support/tabulated.hpp"

using namespace milne;
using namespace milne::testing;

namespace {

// Dense towards each face and each break, and spread over the interior.
std::vector<double> probes(const Problem& problem) {
  const double b = problem.thickness().value();
  std::vector<double> corners = problem.source().breaks();
  corners.insert(corners.end(), {0, b});
  std::vector<double> depths = corners;
  for (int i = 1; i < 40; ++i) depths.push_back(b * std::fmod(i * 0.6180339887, 1));
  for (const double corner : corners) {
    for (int i = 0; i < 100; ++i) {
      const double distance = std::min(b, 1.0) * 1e-9 * std::pow(1.37, i);
      depths.insert(depths.end(), {corner - distance, corner + distance});
    }
  }
  std::erase_if(depths, [b](double depth) { return depth < 0 || depth > b; });
  std::sort(depths.begin(), depths.end());
  return depths;
}

struct Trial {
  Problem problem;
  std::vector<double> depths = probes(problem);
  std::vector<double> exact = run_scheme("ordinates", problem, 320, depths).values;

  Outcome run(std::string_view scheme, std::size_t size) const {
    return run_scheme(scheme, problem, size, depths);
  }
  double error(const Outcome& outcome) const { return largest_error(outcome.values, exact, 1e-6); }
  double error(std::string_view scheme, std::size_t size) const { return error(run(scheme, size)); }
  double order(std::string_view scheme, std::size_t size, std::size_t factor) const {
    return std::log(error(scheme, size) / error(scheme, factor * size)) /
           std::log(static_cast<double>(factor));
  }
};

double iterations(const Outcome& outcome) { return outcome.counters.at("iterations"); }

std::vector<Problem> other_problems() {
  return {make_problem("0.5", "1", "e1", "beam:0.1"),
          make_problem("0", "4", "e1", "polynomial:1,0,2"),
          make_problem("0", "8", "e1", "steps:0,1,2,3,0.5"),
          make_problem("0.01", "3", "psi:3,0,-1", "beam:1"),
          make_problem("0.9", "2", "psi:1,0,-1", "polynomial:0,1"),
          make_problem("0.01", "10", "doppler", "steps:1,4,3")};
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
  const Trial trial{make_problem("0.01", "100")};
  CHECK(std::abs(trial.order("ordinates:angles=double-gauss", 32, 4) - 2) < 0.1);
  const double early = trial.order("ordinates", 16, 2);
  CHECK(early > 4);
  CHECK(trial.order("ordinates", 64, 2) > 1.5 * early);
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
  CHECK(std::abs(Trial{make_problem("0.5", "1")}.order("ali", 64, 4) - 3) < 0.1);
  CHECK(std::abs(Trial{make_problem("1e-8", "2e8")}.order("ali", 128, 4) - 2) < 0.1);
}

TEST_CASE("each of ali's accelerations saves iterations and leaves the solution alone") {
  const Trial trial{make_problem("0.01", "100")};
  const Outcome plain = trial.run("ali:accelerate=false", 64);
  double before = iterations(plain);
  for (const char* scheme : {"ali:operator=diagonal,ng=0", "ali:ng=0", "ali:ng=2", "ali"}) {
    CAPTURE(scheme);
    const Outcome outcome = trial.run(scheme, 64);
    CHECK(outcome.message.empty());
    CHECK(iterations(outcome) < before);
    CHECK(largest_error(outcome.values, plain.values) < 2e-10);  // The tolerance over epsilon.
    before = iterations(outcome);
  }
}

TEST_CASE("plain Lambda-iteration converges falsely") {
  // Deep inside, step n adds 1 to a Q of n, which should be 1e8.
  const Trial trial{make_problem("1e-8", "2e8")};
  const Outcome plain = trial.run("ali:accelerate=false,tolerance=1e-3", 128);
  CHECK(plain.message.empty());
  CHECK(std::abs(iterations(plain) - 1000) < 5);
  CHECK(trial.error(plain) > 0.9999);
  CHECK(trial.error("ali:tolerance=1e-3", 128) < 0.01);
}

TEST_CASE("an iteration that reaches its limit says so") {
  const Trial trial{make_problem("1e-4", "2000")};
  for (const char* scheme : {"ali:iterations=3", "fast:iterations=3"}) {
    const Outcome outcome = trial.run(scheme, 128);
    CHECK(outcome.status == MILNE_SOLVED);
    CHECK(outcome.message.starts_with("did not converge: iteration 3 "));
    CHECK(iterations(outcome) == 3);
    CHECK(outcome.counters.at("last_change") > 1e-12);
  }
}

TEST_CASE("an iteration that diverges stops with finite values and says so") {
  const Trial trial{make_problem("1e-4", "2000")};
  const Outcome outcome = trial.run("ali:operator=diagonal,ng=0", 16);
  CHECK(outcome.message == "did not converge: the iteration diverges");
  CHECK(std::isfinite(trial.error(outcome)));
}

TEST_CASE("fast has order 2, in a number of iterations that does not grow") {
  for (const Problem& problem : {make_problem("0.01", "100"), make_problem("1e-8", "2e8")}) {
    const Trial trial{problem};
    const Outcome small = trial.run("fast", 200);
    const Outcome large = trial.run("fast", 20'000);
    CHECK(std::abs(std::log10(trial.error(small) / trial.error(large)) / 2 - 2) < 0.1);
    CHECK(iterations(large) <= iterations(small) + 1);
  }
}

TEST_CASE("ali and fast keep their orders with other free terms and kernels") {
  for (const Problem& problem : other_problems()) {
    CAPTURE(problem.source().text());
    const Trial trial{problem};
    CHECK(trial.order("ali", 128, 4) > 2.6);
    CHECK(trial.order("fast", 128, 4) > 1.8);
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
    const Trial trial{make_problem(epsilon, thickness)};
    CHECK(trial.error("ordinates", 200) < 1e-12);
    for (const char* scheme : {"ali", "fast"}) {
      const Outcome outcome = trial.run(scheme, 400);
      CHECK(outcome.message.empty());
      // Order 2 on a logarithmic grid: the square of ln(1e12) / 200 is 0.02.
      CHECK(trial.error(outcome) < 0.01);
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
  for (const Problem& problem : other_problems()) {
    for (const char* scheme : {"ordinates", "ali", "fast"}) {
      for (std::size_t size = 1; size <= 14; ++size) {
        CAPTURE(scheme);
        CAPTURE(size);
        const Outcome outcome = run_scheme(scheme, problem, size, {0, 0.5, 1});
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

TEST_CASE("a kernel of a type that is not known yet is declined") {
  static const milne_solver* wrapped = nullptr;
  for (const milne_solver* solver : host::builtin_solvers()) {
    const std::string_view name = solver->name;
    if (name != "ordinates" && name != "ali" && name != "fast") continue;
    wrapped = solver;
    milne_solver renaming = *solver;
    renaming.solve = [](const milne_request* request, milne_reply* reply) {
      milne_kernel kernel = *request->kernel;
      kernel.type = "voigt";
      milne_request changed = *request;
      changed.kernel = &kernel;
      return wrapped->solve(&changed, reply);
    };
    CHECK(run_solver(renaming, "", make_problem("0.5", "1"), 64, {0}).status == MILNE_UNSUPPORTED);
  }
  CHECK(wrapped != nullptr);
}
