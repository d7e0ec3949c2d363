// How far a measurement lies from the exact solution. docs/running.md defines each measure.
#pragma once

#include "milne/slab.hpp"
#include "model/measurement.hpp"
#include "model/noise.hpp"
#include "model/report.hpp"

namespace milne::harness::inline model {

/// A problem with its exact solution. Cheap to copy.
class Reference {
 public:
  explicit Reference(const Problem& problem);

  const Problem& problem() const { return problem_; }
  double accuracy() const { return slab_.accuracy(); }

  /// Over the quantity's unit, which must not be 0. The places may come in any order.
  std::vector<double> exact(const Quantity& quantity, const Support& support) const;

  /// The least size that an error among these exact values is relative to.
  double floor(std::span<const double> depths, std::span<const double> exact) const;

 private:
  Problem problem_;
  Slab slab_;
  std::vector<double> free_term_;  // Its least and its greatest value.
};

class Comparison {
 public:
  Comparison(const Reference& reference, Measurement measurement);

  const Measurement& measurement() const { return measurement_; }
  const std::vector<double>& exact() const { return exact_; }

  /// |value - exact| / max(|exact|, floor) at one of the places. It is always finite.
  double error_of(std::size_t index, double value) const;
  double error_at(std::size_t index) const { return error_of(index, measurement_.values[index]); }

  /// The first place with the largest error.
  std::size_t worst() const;

  Errors errors() const;
  Profile profile() const;

  /// Nothing where the measurement has no standard errors.
  std::optional<Noise> noise() const;

 private:
  Measurement measurement_;
  std::vector<double> exact_;
  double thickness_;  // Infinite for directions, which have just one boundary layer.
  double accuracy_;
  double floor_;
};

}  // namespace milne::harness::inline model
