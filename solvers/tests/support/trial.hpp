// Errors and orders of the built-in schemes. A run that is not solved fails the test, so that no
// bound is met by a scheme that declines, or whose error is infinite.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "host/posed_problem.hpp"
#include "support/tabulated.hpp"

namespace milne::testing {

inline Outcome solved(const std::string& scheme, const Problem& problem, std::size_t size,
                      const std::vector<double>& depths) {
  Outcome outcome = run_scheme(scheme, problem, size, depths);
  INFO(scheme << " at " << size << " on " << problem.kernel().text() << " "
              << problem.source().text() << ", b " << problem.thickness().text() << ": "
              << outcome.message);
  REQUIRE(outcome.status == MILNE_SOLVED);
  REQUIRE(std::ranges::all_of(outcome.values, [](double q) { return std::isfinite(q); }));
  CHECK(outcome.unknowns <= size);
  return outcome;
}

/// The error of error.max, for free terms of one sign.
inline double error_of(const Outcome& outcome, const Tabulated& slab) {
  const host::PosedProblem posed(slab.problem);
  double floor = 0;
  for (const double depth : slab.depths) {
    floor = std::max(floor, 1e-6 * std::abs(posed.source().value(&posed.source(), depth)));
  }
  const double error = largest_error(outcome.values, slab.values, floor);
  REQUIRE(std::isfinite(error));
  return error;
}

inline double error_of(const std::string& scheme, std::size_t size, const Tabulated& slab) {
  return error_of(solved(scheme, slab.problem, size, slab.depths), slab);
}

/// Between a size and `factor` times it.
inline double order_of(const std::string& scheme, std::size_t size, const Tabulated& slab,
                       std::size_t factor = 4) {
  return std::log(error_of(scheme, size, slab) / error_of(scheme, factor * size, slab)) /
         std::log(static_cast<double>(factor));
}

/// Depths that crowd towards every corner and fill the interior, and Q there by ordinates. Tables
/// and closed forms vouch for ordinates, and it shares no discretisation in depth with any other.
inline Tabulated probed(const std::string& epsilon, const std::string& thickness,
                        const std::string& kernel = "e1",
                        const std::string& source = "polynomial:1") {
  const Problem problem = make_problem(epsilon, thickness, kernel, source);
  const double b = problem.thickness().value();
  std::vector<double> corners = problem.source().breaks();
  corners.insert(corners.end(), {0, b});
  std::vector<double> depths = corners;
  for (const double corner : corners) {
    for (int i = 0; i < 150; ++i) {
      const double distance = b * std::pow(1e-12 / std::max(b, 1.0), (i + 0.5) / 150);
      depths.insert(depths.end(), {corner - distance, corner + distance});
    }
  }
  for (int i = 1; i < 200; ++i) depths.push_back(b * std::fmod(i * std::sqrt(2.0), 1));
  std::erase_if(depths, [&](double depth) { return depth < 0 || depth > b; });
  std::ranges::sort(depths);
  return {kernel + " " + source + " " + epsilon + " " + thickness, problem, depths,
          solved("ordinates", problem, kernel == "doppler" ? 1024 : 512, depths).values};
}

}  // namespace milne::testing
