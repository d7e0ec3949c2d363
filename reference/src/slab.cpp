#include "milne/slab.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace milne {
namespace {

using Real = long double;
using Values = std::vector<Real>;
constexpr Real pi = std::numbers::pi_v<Real>;

// y with k = tanh y, from (A4): y / tanh y - 1 = epsilon / a.
Real root_argument(Real a, Real epsilon) {
  Real low = std::sqrt(epsilon);
  Real high = 1 / a + 1;
  for (int step = 0; step < 80; ++step) {
    const Real y = std::sqrt(low * high);
    const Real k = std::tanh(y);
    Real excess = y / k - 1;
    if (k < 0.3L) {
      excess = 0;
      for (int n = 20; n > 0; --n) excess = k * k * (excess + Real(1) / (2 * n + 1));
    }
    (excess < epsilon / a ? low : high) = y;
  }
  return high;
}

}  // namespace

struct Slab::Solved {
  Real a, epsilon, b;
  Real surface = 1;
  Values rates, amplitudes;  // Of (B7) for F+.

  Real q(Real depth) const {
    if (!(depth >= 0 && depth <= b)) throw InputError("depth must lie between 0 and the thickness");
    Real sum = 1;
    for (std::size_t i = 0; i < rates.size(); ++i) {
      const double top = static_cast<double>(-depth * rates[i]);
      const double bottom = static_cast<double>((depth - b) * rates[i]);
      sum += amplitudes[i] * std::expm1(top) * std::expm1(bottom);
    }
    return surface * sum;
  }
};

Slab::Slab(const Albedo& albedo, const Decimal& thickness) : Slab(Problem(albedo, thickness)) {}

Slab::Slab(const Problem& problem) {
  if (problem.kernel().text() != "e1" || problem.source().text() != Source().text()) {
    throw InputError("the reference solves only the kernel e1 with the free term polynomial:1");
  }
  const Real a = std::max(problem.albedo().a().value(), 1e-300);
  const Real epsilon = std::max(problem.albedo().epsilon().value(), 1e-60);
  const Real b = problem.thickness().value();
  if (problem.albedo().epsilon() == 0.0 && std::isinf(b)) {
    throw InputError("Q is infinite in a half-space with albedo 1; give a finite thickness");
  }
  const Real y = root_argument(a, epsilon);
  const Real k = std::tanh(y);
  const Real gap = 1 / (std::cosh(y) * std::cosh(y));

  Values u, w, theta, g;
  for (int i = -110; i <= 110; ++i) {
    const Real t = i / Real(32);
    const Real s = pi * std::sinh(t);
    const Real node = 1 / (1 + std::exp(-s));
    const Real rest = 1 / (1 + std::exp(s));
    const Real real = 1 - a / 2 * node * std::log1p(2 * node / rest);
    const Real imaginary = pi * a * node / 2;
    u.push_back(node);
    w.push_back(pi * std::cosh(t) * node * rest / 32);
    theta.push_back(std::atan2(imaginary, real) / pi);
    g.push_back(1 / (real * real + imaginary * imaginary));
  }
  const std::size_t n = u.size();
  u.push_back(1 / k);
  Values h(n + 1), weight(n);
  for (std::size_t i = 0; i <= n; ++i) {
    Real sum = 0;
    for (std::size_t j = 0; j < n; ++j) sum += w[j] * theta[j] / (u[j] * (u[j] + u[i]));
    h[i] = (1 + u[i]) / (1 + k * u[i]) * std::exp(u[i] * sum);
    if (i < n) weight[i] = a / 2 * w[i] * g[i] / (h[i] * h[i]) * std::exp(-b / u[i]);
  }
  Real q = gap / (a - gap) / (2 * h[n] * h[n]);
  Real rest_of_q = 1 - q * std::exp(-k * b);
  if (a > 0.9L) {
    Real z0 = 1 / a;
    for (std::size_t j = 0; j < n; ++j) z0 -= w[j] * theta[j] / (1 - k * k * u[j] * u[j]);
    q = std::exp(-2 * k * z0);
    rest_of_q = -std::expm1(-k * (b + 2 * z0));
  }
  const Real residue = 2 * q * h[n];
  q *= std::exp(-k * b);

  auto solved =
      std::make_shared<Solved>(Solved{a, problem.albedo().epsilon().value(), b, 1, {}, {}});
  for (const int sign : {-1, 1}) {
    Values rho(n + 1, 1), sigma(n + 1, 0);
    Real excess = 0;
    for (int sweep = 0; sweep < 30; ++sweep) {
      for (std::size_t i = 0; i <= n; ++i) {
        Real of_rho = 0;
        Real of_sigma = 0;
        for (std::size_t j = 0; j < n; ++j) {
          const Real entry = sign * weight[j] * u[i] / (u[i] + u[j]);
          of_rho += entry * rho[j];
          of_sigma += entry * sigma[j];
        }
        rho[i] = 1 + of_rho;
        sigma[i] = 2 * k * u[i] / (1 + k * u[i]) + of_sigma;
        excess = of_sigma;
      }
    }
    const Real at_root = rho[n] / (sign > 0 ? rest_of_q - q * excess : 1 + q * sigma[n]);
    for (std::size_t i = 0; i <= n; ++i) {
      const Real amplitude =
          i == n ? residue * at_root
                 : a / 2 * w[i] * g[i] / h[i] * (rho[i] + sign * q * at_root * sigma[i]);
      if (sign < 0) {
        solved->surface -= amplitude * std::expm1(-b / u[i]);
      } else {
        solved->rates.push_back(1 / u[i]);
        solved->amplitudes.push_back(amplitude);
      }
    }
  }
  solved_ = solved;
}

double Slab::q(double depth) const { return static_cast<double>(solved_->q(depth)); }

void Slab::q(std::span<const double> depths, std::span<double> values) const {
  if (depths.size() != values.size()) throw InputError("there must be one value for each depth");
  for (std::size_t i = 0; i < depths.size(); ++i) values[i] = q(depths[i]);
}

double Slab::j(double depth) const {
  return static_cast<double>(solved_->epsilon * (solved_->q(depth) - 1) / solved_->a);
}

double Slab::accuracy() const { return 1e-14; }

}  // namespace milne
