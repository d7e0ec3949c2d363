#include "model/probes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace milne::harness::inline model {
namespace {

constexpr double nearest_approach = 1e-12;  // Of min(1, b).
constexpr double per_decade_at_a_face = 8;
constexpr double per_decade_at_a_break = 3;
constexpr int interior_count = 160;

// From `nearest` up to `farthest`, one to each step of the logarithm. The place within the step
// varies, or a geometric mesh could have its nodes at all of them.
void crowd(std::vector<double>& probes, double origin, double direction, double nearest,
           double farthest, double per_decade) {
  double distance = nearest;
  for (int i = 1; distance < farthest; ++i) {
    probes.push_back(origin + direction * distance);
    distance = nearest * std::pow(10.0, (i - 0.8 * golden_phase(i)) / per_decade);
  }
}

}  // namespace

std::vector<double> probes_for(const Problem& problem) {
  const double b = problem.thickness().value();
  const double nearest = nearest_approach * std::min(1.0, b);
  std::vector<double> edges = problem.source().breaks();
  edges.insert(edges.begin(), 0);
  edges.push_back(b);

  std::vector<double> probes = edges;
  crowd(probes, 0, 1, nearest, b / 2, per_decade_at_a_face);
  crowd(probes, b, -1, nearest, b / 2, per_decade_at_a_face);
  for (std::size_t i = 1; i + 1 < edges.size(); ++i) {
    crowd(probes, edges[i], -1, nearest, (edges[i] - edges[i - 1]) / 2, per_decade_at_a_break);
    crowd(probes, edges[i], 1, nearest, (edges[i + 1] - edges[i]) / 2, per_decade_at_a_break);
  }
  for (int i = 1; i <= interior_count; ++i) probes.push_back(b * golden_phase(i));

  std::sort(probes.begin(), probes.end());
  probes.erase(std::unique(probes.begin(), probes.end()), probes.end());
  return probes;
}

double golden_phase(int index) { return std::fmod(index * std::numbers::phi, 1.0); }

}  // namespace milne::harness::inline model
