// Each panel gets the degree at which an a priori bound of its error meets one tolerance, and the
// tolerance is the least that the size affords.
//
// At a distance t from a corner, the rough part of Q is a sum of decaying exponentials: a continuum
// with the kernel's rates, which goes as t ln t below one mean free path, and a slower diffusion
// mode exp(-k t). Such a sum is bounded wherever Re t > 0. So on a panel, polynomials of degree p
// approach it as M / rho^p, for any Bernstein ellipse rho that stays there, and M is its size at
// the ellipse's near end. The diffusion mode is entire, and may need far less.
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

// Where Q fades, it is followed down to this share of the largest S0.
constexpr double faintest = 1e-6;

// Tolerances are exp(-digits), relative to the local size of Q.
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
  const double rough_length = std::min(1.0, request.thickness + least / largest);
  return {ratio, slowest_decay(request), rough_length, largest};
}

// The panels from the middle of a layer to one of its corners. The last rung that is used goes on
// to the corner.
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
      found.push_back(degree_of(rung, digits));
    }
    found.push_back(lowest_degree);
    return found;
  }

 private:
  using ByEllipse = std::array<double, near_ends.size()>;

  // The errors and bounds are shares of Q's local size.
  struct Rung {
    double far;  // Signed, as is the near end.
    double near;
    double log_error_as_last = 0;
    ByEllipse log_rho{};
    ByEllipse log_continuum{};
    ByEllipse log_diffusion{};

    std::size_t degree_for(const ByEllipse& log_bounds, double digits) const {
      double degree = highest_degree;
      for (std::size_t i = 0; i < near_ends.size(); ++i) {
        degree = std::min(degree, (log_bounds[i] + digits) / log_rho[i]);
      }
      return static_cast<std::size_t>(std::max<double>(std::ceil(degree), lowest_degree));
    }
  };

  // On a thin panel Q goes as t ln t, whose coefficients fall faster than the bound by p^2.
  std::size_t degree_of(const Rung& rung, double digits) const {
    const std::size_t bound = rung.degree_for(rung.log_continuum, digits);
    if (std::abs(rung.far) >= 1) return std::max(bound, diffusion_degree(rung, digits));
    const double gain = 2 * std::log(static_cast<double>(bound) / 2);
    return rung.degree_for(rung.log_continuum, digits - gain);
  }

  // On a panel of width h, the Chebyshev coefficients of exp(-k t) are below (k h / 4)^p / p!. Near
  // a face Q is as small as (k t)^2 of that mode, which costs two degrees.
  std::size_t diffusion_degree(const Rung& rung, double digits) const {
    const std::size_t enough = rung.degree_for(rung.log_diffusion, digits);
    const double quarter = scales_.decay * std::abs(rung.far - rung.near) / 4;
    double coefficient =
        std::exp(rung.log_diffusion.front() + digits) * std::max(1.0, quarter * quarter);
    std::size_t degree = lowest_degree;
    for (; degree < enough && coefficient * quarter > 1; ++degree) {
      coefficient *= quarter / static_cast<double>(degree);
    }
    return degree;
  }

  double free_term(double offset) const {
    return request_.free_term(toolkit::Point{corner_, offset}.depth()) / scales_.free_term;
  }

  // The size of Q over its largest, which may be that of S0 / epsilon, given that of S0.
  double local_size(double offset, double source) const {
    return std::max({std::abs(source), std::exp(-scales_.decay * std::abs(offset)),
                     faintest * request_.epsilon});
  }

  // Where Q fades, the rounding at a panel's near end must not swamp its far end. Nor must the
  // error at the highest degree p, which is about exp(-p^2 / kh) of the near end.
  bool too_wide(double near, double far, double source) const {
    const double local = local_size(far, source);
    const double exponent =
        scales_.decay * std::abs(near) +
        highest_degree * highest_degree / (scales_.decay * std::abs(far - near));
    return local_size(near, source) > 1e3 * local || std::exp(-exponent) > 1e-14 * local;
  }

  void add_rung() {
    const double far = rungs_.empty() ? reach_ : rungs_.back().near;
    const double at_far = free_term(far);
    double ratio = scales_.ratio;
    while (too_wide(far / ratio, far, at_far)) ratio = std::pow(ratio, 0.75);
    Rung rung{far, far / ratio};
    const double roughness = std::abs(far) / scales_.ratio / scales_.rough_length;
    const double local =
        local_size(far, std::min(std::abs(at_far), std::abs(free_term(rung.near))));
    // S0 is part of Q, so its own variation adds to the bound.
    double variation = std::abs(free_term((rung.near + far) / 2) - at_far);
    for (std::size_t i = near_ends.size(); i-- > 0;) {
      const double end = rung.near * std::max(near_ends[i], 1e-30);
      variation = std::max(variation, std::abs(free_term(end) - at_far));
      const auto decayed = [&](double rate) {
        return std::min(roughness, 1.0) * std::exp(-rate * std::abs(end));
      };
      rung.log_rho[i] = std::acosh((ratio + 1 - 2 * near_ends[i]) / (ratio - 1));
      rung.log_continuum[i] = std::log((decayed(request_.kernel->rates[0]) + variation) / local);
      rung.log_diffusion[i] = std::log(decayed(scales_.decay) / local);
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
