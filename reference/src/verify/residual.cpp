#include "verify/residual.hpp"

#include <algorithm>

namespace milne::reference {
namespace {

struct Node {
  Wide from_start;
  Wide from_end;
  Wide weight;
};

// The trapezoid rule in t, where ln(from_start / from_end) is t for as long as there is structure
// to resolve, down to the given fractions of the interval, and then grows exponentially.
std::vector<Node> trapezoid_rule(double finest_at_start, double finest_at_end, double e_folds) {
  const double step = 0.85 * std::numbers::pi * std::numbers::pi / e_folds;
  const double left = std::log(finest_at_start) - 1;
  const double right = 1 - std::log(finest_at_end);
  const double beyond = std::log(e_folds);
  std::vector<Node> nodes;
  for (long i = std::lround((left - beyond) / step); i <= std::lround((right + beyond) / step);
       ++i) {
    const Wide t = Wide(step) * static_cast<double>(i);
    const Wide ahead = exp(t - right);
    const Wide behind = exp(left - t);
    const Wide ratio = exp(t + ahead - behind);
    const Wide rest = 1 / (1 + ratio);
    nodes.push_back({ratio * rest, rest, step * (1 + ahead + behind) * ratio * rest * rest});
  }
  return nodes;
}

}  // namespace

Residual::Residual(const Construction& construction)
    : problem_(construction), e_folds_(construction.resolution().e_folds() - 7) {
  const Characteristic<Wide>& shape = construction.t().kernel;
  horizon_ =
      shape.wing() ? std::min(2 * construction.problem().thickness().value(), 1e40) : e_folds_ + 10;
  for (const Node& node : trapezoid_rule(std::exp(-e_folds_), 1 / e_folds_, e_folds_)) {
    exponentials_.push_back(
        {1 / (shape.edge() * node.from_start), node.weight * shape.psi(node.from_start)});
  }
  if (shape.wing()) {
    // The variable is 1/u. The root in psi at the edge halves the rate of convergence there.
    for (const Node& node : trapezoid_rule(1e-3 / std::max(horizon_, 1.0), 1e-3, e_folds_)) {
      const Wide u = 1 / node.from_start;
      exponentials_.push_back(
          {node.from_start / shape.edge(), node.weight * u * u * shape.wing()->psi(u).re});
    }
  }
  std::sort(exponentials_.begin(), exponentials_.end(),
            [](const auto& left, const auto& right) { return left.rate < right.rate; });
}

Wide Residual::kernel(const Wide& x, bool integrated) const {
  Wide sum;
  for (const auto& [rate, weight] : exponentials_) {
    const Wide exponent = rate * x;
    if (exponent > e_folds_ + 20) break;
    sum += (integrated ? weight : weight * rate) * exp(-exponent);
  }
  return sum;
}

// With q taken as 0 outside the slab, and the kernel's unit integral,
//     q - a Lambda q = epsilon q - a * integral over x > 0 of K(x) [q(tau+x) + q(tau-x) - 2
//     q(tau)].
// The bracket is small where K is singular, and where q is huge in a thick slab.
Wide Residual::operator()(const std::function<Wide(const Wide&)>& q, const Wide& depth) const {
  const FreeTerm& free_term = problem_.free_term();
  std::vector<Wide> splits{0.0};
  for (const Wide& bound : free_term.bounds()) {
    splits.push_back(std::min(abs(bound - depth), Wide(horizon_)));
  }
  std::sort(splits.begin(), splits.end());
  splits.erase(std::unique(splits.begin(), splits.end()), splits.end());

  const Wide here = q(depth);
  Wide integral = splits.back() < horizon_ ? -2 * here * kernel(splits.back(), true) : Wide();
  for (std::size_t i = 1; i < splits.size(); ++i) {
    const Wide length = splits[i] - splits[i - 1];
    const Wide middle = splits[i] - length / 2;
    // Each end is resolved down to the length of its neighbour, which a singularity closes.
    const auto finest = [&](std::size_t neighbour) {
      Wide scale = std::min(length, Wide(problem_.resolution().shortest));
      if (neighbour > 0 && neighbour < splits.size()) {
        scale = std::min(scale, splits[neighbour] - splits[neighbour - 1]);
      }
      return static_cast<double>(scale / length);
    };
    for (const Node& node : trapezoid_rule(finest(i - 1), finest(i + 1), e_folds_)) {
      const Wide x = splits[i - 1] + length * node.from_start;
      Wide bracket = -2 * here;
      if (middle < depth) bracket += q(std::max(depth - x, Wide()));
      if (depth + middle < problem_.b()) bracket += q(std::min(depth + x, problem_.b()));
      integral += length * node.weight * kernel(x, false) * bracket;
    }
  }
  return problem_.epsilon() * here - free_term(depth) - problem_.a() * integral;
}

}  // namespace milne::reference
