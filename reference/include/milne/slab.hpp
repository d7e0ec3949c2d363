// The exact solution of a Problem, by the finite Laplace transform.
#pragma once

#include <memory>
#include <span>

#include "milne/problem.hpp"

namespace milne {

/// A solved problem, in double precision. Immutable, cheap to copy, and safe to share between
/// threads. It solves the problem whose thickness and free term are the nearest doubles to those
/// given, which is the problem that a solver sees. What has no finite value, or lies outside the
/// domain, throws InputError.
class Slab {
 public:
  explicit Slab(const Problem& problem);

  /// The paper's problem: the kernel E1/2 and the free term 1.
  Slab(const Albedo& albedo, const Decimal& thickness);

  /// The solution at a depth from 0 to the thickness. At a break it takes the deeper value.
  double q(double depth) const;

  /// The same at many depths. The spans have equal sizes, and may be one and the same. For any
  /// problem but the paper's own, this is much the faster way to thousands of values.
  void q(std::span<const double> depths, std::span<double> values) const;

  /// The mean intensity J = epsilon * Lambda Q, so that S = epsilon * S0 + a J.
  double j(double depth) const;
  void j(std::span<const double> depths, std::span<double> values) const;

  /// An estimate, from above, of the largest error of q() relative to max(|Q|, floor). The floor
  /// is 1e-6 of the largest |S0|, or the largest |Q| where S0 changes sign.
  double accuracy() const;

 private:
  struct Solved;
  std::shared_ptr<const Solved> solved_;
};

}  // namespace milne
