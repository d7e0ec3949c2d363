// Each panel gets the degree at which an a priori bound of its error meets one tolerance, and the
// tolerance is the least that the size affords.
//
// At a distance t from a corner, the rough part of Q is a sum of decaying exponentials. Together
// they go as t ln t below one mean free path, and none decays slower than exp(-k t). Such a sum
// is bounded wherever Re t > 0. So on a panel, polynomials of degree p approach it as M / rho^p,
// for any Bernstein ellipse rho that stays there, and M is its size at the ellipse's near end.
#include "hp_mesh.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

namespace milne::schemes {
namespace {

constexpr std::size_t highest_degree = 32;

// Linear pieces have the wrong diffusion coefficient on thick panels.
constexpr std::size_t lowest_degree = 2;

// Tolerances are exp(-digits), relative to the largest value.
constexpr double most_digits = 39;
constexpr double least_digits = -40;

// The ellipses reach this share of the way from the corner to the panel.
constexpr std::array near_ends{0.0, 0.25, 0.5, 0.75, 0.95};

// A lower bound of k. It solves  a sum of w k^2 / (rate^2 - k^2) = epsilon,  below the least rate.
double slowest_decay(const plugin::Request& request) {
  const milne_kernel& kernel = *request.kernel;
  double diffusivity = 0;
  for (std::size_t i = 0; i < kernel.term_count; ++i) {
    diffusivity += request.albedo * kernel.weights[i] / (kernel.rates[i] * kernel.rates[i]);
  }
  const double path = 1 / kernel.rates[0];
  return std::sqrt(request.epsilon / (request.epsilon * path * path + diffusivity));
}

struct Scales {
  double ratio;
  double decay;
  double rough_length;  // Over which t ln t changes Q by its own size.
  double free_term;     // The largest.
  std::array<double, near_ends.size()> log_rho;
};

Scales scales_of(const plugin::Request& request, double ratio) {
  constexpr int samples = 16;
  const std::vector<double> corners = request.corners();
  double largest = std::numeric_limits<double>::min();
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t layer = 0; layer + 1 < corners.size(); ++layer) {
    for (int i = 0; i < samples; ++i) {
      const double depth = std::lerp(corners[layer], corners[layer + 1], 1.0 * i / samples);
      largest = std::max(largest, std::abs(request.free_term(depth)));
      least = std::min(least, std::abs(request.free_term(depth)));
    }
  }
  // Where S0 vanishes in a thin slab, Q is only of the order of the thickness.
  Scales scales{ratio,
                slowest_decay(request),
                std::min(1.0, request.thickness + least / largest),
                largest,
                {}};
  for (std::size_t i = 0; i < near_ends.size(); ++i) {
    scales.log_rho[i] = std::acosh((ratio + 1 - 2 * near_ends[i]) / (ratio - 1));
  }
  return scales;
}

// The panels from the middle of a layer to one of its corners. Rung j spans the distances from
// far(j + 1) to far(j), and the last one that is used goes on to the corner.
class Ladder {
 public:
  Ladder(const plugin::Request& request, const Scales& scales, double corner, double reach)
      : request_(request), scales_(scales), corner_(corner), reach_(reach) {}

  toolkit::Point edge(std::size_t rung) const { return {corner_, rungs_[rung].far}; }

  /// From the middle outwards.
  std::vector<std::size_t> degrees(double digits) {
    std::vector<std::size_t> found;
    for (std::size_t j = 0;; ++j) {
      if (j == rungs_.size()) add_rung();
      const Rung& rung = rungs_[j];
      if (rung.log_error_as_last + digits <= 0) break;
      double degree = highest_degree;
      for (std::size_t i = 0; i < near_ends.size(); ++i) {
        degree = std::min(degree, (rung.log_bounds[i] + digits) / scales_.log_rho[i]);
      }
      found.push_back(static_cast<std::size_t>(std::max<double>(std::ceil(degree), lowest_degree)));
    }
    found.push_back(lowest_degree);
    return found;
  }

 private:
  struct Rung {
    double far;  // Signed.
    double log_error_as_last;
    std::array<double, near_ends.size()> log_bounds;
  };

  double free_term(double offset) const {
    return request_.free_term(toolkit::Point{corner_, offset}.depth()) / scales_.free_term;
  }

  void add_rung() {
    Rung rung{rungs_.empty() ? reach_ : rungs_.back().far / scales_.ratio, 0, {}};
    const double near = rung.far / scales_.ratio;
    const double roughness = std::abs(near) / scales_.rough_length;
    // S0 is part of Q, so its own variation adds to the bound.
    const double at_far = free_term(rung.far);
    double variation = std::abs(free_term((near + rung.far) / 2) - at_far);
    for (std::size_t i = near_ends.size(); i-- > 0;) {
      const double end = near * std::max(near_ends[i], 1e-30);
      variation = std::max(variation, std::abs(free_term(end) - at_far));
      const double rough = std::min(roughness, 1.0) * std::exp(-scales_.decay * std::abs(end));
      rung.log_bounds[i] = std::log(rough + variation);
    }
    // The limit of 1e-30 ends the ladder even for a free term that no mesh resolves.
    rung.log_error_as_last = std::log(roughness + (roughness > 1e-30 ? variation : 0));
    rungs_.push_back(rung);
  }

  const plugin::Request& request_;
  const Scales& scales_;
  double corner_;
  double reach_;
  std::vector<Rung> rungs_;
};

std::size_t unknowns_for(std::vector<Ladder>& ladders, double digits) {
  std::size_t count = ladders.size() / 2;
  for (Ladder& ladder : ladders) {
    const std::vector<std::size_t> degrees = ladder.degrees(digits);
    count = std::accumulate(degrees.begin(), degrees.end(), count);
  }
  return count;
}

double affordable_digits(std::vector<Ladder>& ladders, std::size_t size) {
  double enough = least_digits;
  double too_many = most_digits;
  while (too_many - enough > 0.01) {
    const double middle = (enough + too_many) / 2;
    (unknowns_for(ladders, middle) <= size ? enough : too_many) = middle;
  }
  return enough;
}

}  // namespace

HpMesh design_hp_mesh(const plugin::Request& request, double ratio) {
  const Scales scales = scales_of(request, ratio);
  const std::vector<double> corners = request.corners();
  std::vector<Ladder> ladders;
  for (std::size_t layer = 0; layer + 1 < corners.size(); ++layer) {
    const double half = (corners[layer + 1] - corners[layer]) / 2;
    ladders.emplace_back(request, scales, corners[layer], half);
    ladders.emplace_back(request, scales, corners[layer + 1], -half);
  }
  request.require_size(unknowns_for(ladders, least_digits));
  const double digits = affordable_digits(ladders, request.size);

  std::vector<toolkit::Point> edges{{0, 0}};
  std::vector<std::size_t> degrees;
  for (std::size_t layer = 0; layer + 1 < corners.size(); ++layer) {
    const std::vector<std::size_t> upper = ladders[2 * layer].degrees(digits);
    const std::vector<std::size_t> lower = ladders[2 * layer + 1].degrees(digits);
    for (std::size_t j = upper.size(); j-- > 0;) edges.push_back(ladders[2 * layer].edge(j));
    for (std::size_t j = 1; j < lower.size(); ++j) edges.push_back(ladders[2 * layer + 1].edge(j));
    edges.push_back({corners[layer + 1], 0});
    degrees.insert(degrees.end(), upper.rbegin(), upper.rend());
    degrees.insert(degrees.end(), lower.begin(), lower.end());
  }
  return {toolkit::Mesh(std::move(edges)), degrees};
}

}  // namespace milne::schemes
