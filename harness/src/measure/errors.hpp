// How far values lie from the exact ones. docs/running.md defines each measure.
#pragma once

#include <span>
#include <vector>

#include "milne/problem.hpp"
#include "report/report.hpp"

namespace milne::harness {

/// The exact solution at some depths. What is held against it has one finite value for each.
class Yardstick {
 public:
  /// There is at least one depth, and they do not descend. `accuracy` is that of `exact`.
  Yardstick(const Problem& problem, std::vector<double> depths, std::vector<double> exact,
            double accuracy);

  const std::vector<double>& depths() const { return depths_; }
  double accuracy() const { return accuracy_; }

  /// |value - exact| / max(|exact|, floor) at one of the depths. It is always finite.
  double error_at(std::size_t index, double value) const;

  Errors errors(std::span<const double> values) const;
  Profile profile(std::span<const double> values, std::size_t size) const;

 private:
  std::vector<double> depths_;
  std::vector<double> exact_;
  double thickness_;
  double accuracy_;
  double floor_;
};

}  // namespace milne::harness
