// How the free term drives one mode:  k^2 Y - Y'' = S0  with  Y = 0  on both faces.
//
// With s(x) = (1 - exp(-2kx)) / 2k, which is x for k = 0,
//
//     Y(tau) = (s(b - tau) above + s(tau) below) / s(b),
//     above = integral from 0 to tau of exp(-k (tau - t)) s(t) S0(t) dt,
//
// and `below` is its mirror image. Unlike the usual particular solutions, this one is finite at
// k = 0 and is no larger than what it adds to Q, in a thin slab and at the face of a thick one.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "milne/plugin.hpp"

namespace milne::transport {

/// A mode's decay over a distance.
struct Decay {
  Decay(double k, double x) : rate(k), distance(x) {
    constexpr double underflow = 700;
    // Most paths near a face are so short that five terms of the series are exact.
    constexpr double short_path = 1e-3;
    const double path = k * x;
    if (path < 1) {
      const double mean =
          path < short_path
              ? 1 - path * (1.0 / 2 - path * (1.0 / 6 - path * (1.0 / 24 - path * (1.0 / 120))))
              : -std::expm1(-path) / path;
      factor = 1 - path * mean;
      integral = x * mean;
    } else {
      factor = path < underflow ? std::exp(-path) : 0;
      integral = (1 - factor) / k;
    }
  }

  /// s(x).
  double damped_sinh() const { return integral * (1 + factor) / 2; }

  double rate;
  double distance;
  double factor;    ///< exp(-kx)
  double integral;  ///< (1 - exp(-kx)) / k
};

struct Response {
  double above;
  double below;
};

class ModeResponse {
 public:
  /// Declines a free term of an unknown type.
  explicit ModeResponse(const plugin::Request& request);

  /// Whether S0 is the light of unit intensity that falls on the top face. Then it drives no mode,
  /// as the boundary conditions let it in.
  bool is_incident_light() const { return type_ == Type::isotropic; }

  /// S0, if it is the same at all depths.
  std::optional<double> constant() const;

  /// At the depth to which the mode has decayed so from the two faces.
  Response at(const Decay& from_top, const Decay& from_bottom) const;

 private:
  enum class Type { polynomial, beam, steps, isotropic };

  Response of_polynomial(const Decay& from_top, const Decay& from_bottom) const;
  Response of_beam(const Decay& from_top, const Decay& from_bottom) const;
  Response of_steps(const Decay& from_top) const;

  Type type_;
  std::vector<double> parameters_;
  double thickness_;
};

}  // namespace milne::transport
