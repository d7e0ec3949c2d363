// The quadrature rule for every integral over the cut of T.
//
// The variable is x = ln(u / |1 - u|), in which exp(-tau/u) and 1/(u + z) are analytic within pi/2
// of the real axis, whatever tau and z. It is covered by Gauss panels, outwards from x = 0. Each
// has the order that its share of the integrals calls for, and they end where that share does.
// Where psi is small, T+ can have a zero just beside the cut: such panels are halved until 1/T+
// is resolved.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "numerics/gauss.hpp"
#include "paper/t_function.hpp"

namespace milne::reference {

template <class Real>
struct CutNode {
  Real u;
  Real theta_du;
  Real psi_du;
  Real g;
};

template <class Real>
class CutRule {
 public:
  CutRule(const TFunction<Real>& t, const Resolution& resolution) : t_(t), resolution_(resolution) {
    cover(Part::core);
    if (t.density->has_wing()) cover(Part::wing);
    // Nodes that crowd the edge may tie, and a stable order keeps the sums reproducible.
    std::stable_sort(nodes_.begin(), nodes_.end(),
                     [](const auto& left, const auto& right) { return left.u < right.u; });
  }

  /// Ascending in u.
  std::vector<CutNode<Real>> nodes() && { return std::move(nodes_); }

 private:
  enum class Part { core, wing };

  static constexpr double panel_width = 4;

  // The radius of the Bernstein ellipse that fills a strip of pi/2 round such a panel.
  static constexpr double bernstein_radius = 2.05;

  // Close to the edge the exponentials no longer vary, so the strip and the panels are twice as
  // wide. That is so from this many e-folds past the gap 1/tail.
  static constexpr double flat_from = 2;

  // Empirical. A panel is halved where its estimated error is this many times the aim. Each half
  // keeps three quarters of the nodes, and at least those that this radius calls for.
  static constexpr double slack = 100;
  static constexpr double radius_of_a_half = 5.5;

  // A panel as narrow as this has closed in on a zero of T+ itself.
  static constexpr double least_radius = 1e-40;

  struct Point {
    Real u;
    Real gap;    // |1 - u|
    Real du_dx;  // Its size.
  };

  // The edge is at x = +infinity from either side, and on the wing x = -ln(u - 1).
  static Point point(Part part, const Real& exp_x) {
    if (part == Part::wing) return {1 + 1 / exp_x, 1 / exp_x, 1 / exp_x};
    const Real gap = 1 / (1 + exp_x);
    return {exp_x * gap, gap, exp_x * gap * gap};
  }

  // The e-folds of accuracy that a panel needs, if it runs outwards from x.
  double e_folds_from(Part part, double x, double direction) const {
    const Point p = point(part, exp(Real(x)));
    const OnCut<Real> value = t_.on_cut(p.u, p.gap);
    const Real inverse_t = std::max(Real(1), sqrt(value.g()));
    Real share = p.gap * inverse_t * resolution_.tail;
    if (direction < 0 && part == Part::core) share = p.u * inverse_t / resolution_.shortest;
    if (direction < 0 && part == Part::wing) share = p.u * value.psi * inverse_t * resolution_.tail;
    return resolution_.e_folds() + std::min(0.0, std::log(static_cast<double>(share)) + 1);
  }

  void cover(Part part) {
    for (const double direction : {-1.0, 1.0}) {
      for (double x = 0;;) {
        const double e_folds = e_folds_from(part, x, direction);
        if (e_folds <= 0) break;
        const bool flat = x > std::log(resolution_.tail) + flat_from;
        const double width = flat ? 2 * panel_width : panel_width;
        add_panel(part, Real(x + direction * width / 2), width / 2,
                  order(e_folds, bernstein_radius), e_folds);
        x += direction * width;
      }
    }
  }

  // For an integrand that is analytic within the Bernstein ellipse of this radius.
  static int order(double e_folds, double radius) {
    constexpr int fewest = 3;  // The estimate of the error needs the two highest coefficients.
    return std::max(fewest, static_cast<int>(std::ceil(e_folds / (2 * std::log(radius)))));
  }

  void add_panel(Part part, const Real& middle, double radius, int n, double e_folds) {
    const std::size_t start = nodes_.size();
    const Real exp_middle = exp(middle);
    std::array<Real, 4> highest{};  // Two Legendre coefficients of each part of 1/T+.
    Real size = 0;
    const Real edge = t_.density->edge();
    for (const GaussNode<Real>& node : gauss_rule<Real>(n)) {
      const Point p = point(part, exp_middle * exp(radius * node.x));
      const OnCut<Real> value = t_.on_cut(p.u, p.gap);
      const Real du = radius * node.weight * p.du_dx;
      const Real g = value.g();
      nodes_.push_back({edge * p.u, edge * value.theta() * du, value.psi * du, g});

      for (int i = 0; i < 4; ++i) {
        highest[i] += node.highest[i % 2] * g * (i < 2 ? value.real : value.imaginary);
      }
      size = std::max(size, g);
    }

    // A Gauss rule errs by about the square of the last coefficients that it sees.
    Real error = 0;
    for (const Real& coefficient : highest) error += coefficient * coefficient;
    if (error < slack * std::exp(-e_folds) * size) return;
    if (radius < least_radius)
      throw std::runtime_error("T vanishes on its cut; the quadrature failed");
    nodes_.resize(start);
    const int fewer = std::max(order(e_folds, radius_of_a_half), n * 3 / 4);
    for (const double side : {-0.5, 0.5}) {
      add_panel(part, middle + side * radius, radius / 2, fewer, e_folds);
    }
  }

  const TFunction<Real>& t_;
  Resolution resolution_;
  std::vector<CutNode<Real>> nodes_;
};

}  // namespace milne::reference
