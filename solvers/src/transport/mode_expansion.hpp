// The exact solution of the equation whose kernel is a finite sum of exponentials.
#pragma once

#include <vector>

#include "angles.hpp"
#include "mode_response.hpp"
#include "modes.hpp"

namespace milne::transport {

/// Q - S0 as a sum of strength * Y over the modes. Each Y solves  k^2 Y - Y'' = S0,  and its values
/// on the two faces are the unknowns: they are chosen so that no light enters along any angle.
///
/// For the free term "isotropic" the sum is Q itself: each Y solves that equation with S0 = 0, and
/// unit intensity enters at the top.
class ModeExpansion {
 public:
  /// The albedo is not negligible. Keeps a reference to the request.
  ModeExpansion(const plugin::Request& request, const Angles& angles);

  /// Q.
  double solution(double depth) const;

 private:
  struct Faces {
    double top;
    double bottom;
  };

  // One mode's strength * Y. Its slopes are taken into the slab.
  struct Term {
    double rate;
    double strength;
    double across;    // s(b)
    double even;      // 1 / (1 + exp(-kb))
    double loss;      // k tanh(kb / 2): minus the slope where both faces have the value 1
    double coupling;  // k / sinh(kb): the slope where only the other face has
    Faces driven;     // the slopes where both faces have the value 0
    Faces value;
  };

  class BoundaryConditions;

  Term term_of(const Mode& mode) const;
  double sum_of_modes(double depth) const;
  double sum_for_constant(double free_term, double depth) const;

  const plugin::Request& request_;
  ModeResponse response_;
  double thickness_;
  std::vector<Term> terms_;
};

}  // namespace milne::transport
