#include "mode_expansion.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "milne/toolkit/dense.hpp"

namespace milne::transport {

// Along each angle the light that enters at a face is the albedo times the sum of
// intensity * (Y - mu Y')  over the modes. The parts that are even and odd about the middle of the
// slab are two separate systems.
class ModeExpansion::BoundaryConditions {
 public:
  // `incident` is what that sum must be at the top. At the bottom it must be 0.
  BoundaryConditions(const Angles& angles, const std::vector<Mode>& modes, double incident,
                     std::vector<Term>& terms)
      : angles_(angles),
        incident_{incident, 0},
        terms_(terms),
        intensities_(intensities_of(angles, modes)),
        even_(matrix(Parity::even)) {
    const auto lopsided = [](const Term& term) { return term.driven.top != term.driven.bottom; };
    if (incident != 0 || std::ranges::any_of(terms, lopsided)) odd_.emplace(matrix(Parity::odd));
  }

  // The split into even and odd parts rounds a faint face to the scale of a bright one. A second
  // pass, on what then enters at each face by itself, restores its digits.
  void meet() {
    cancel_entering_light();
    if (odd_) cancel_entering_light();
  }

 private:
  enum class Parity { even, odd };

  static toolkit::Matrix intensities_of(const Angles& angles, const std::vector<Mode>& modes) {
    toolkit::Matrix intensities(angles.size(), modes.size());
    for (std::size_t i = 0; i < angles.size(); ++i) {
      const double pole = angles[i].rate_squared();
      for (std::size_t j = 0; j < modes.size(); ++j) intensities(i, j) = modes[j].intensity(pole);
    }
    return intensities;
  }

  toolkit::Matrix matrix(Parity parity) const {
    const double difference = parity == Parity::odd ? 2 : 0;  // Between the values on the faces.
    toolkit::Matrix entries = intensities_;
    for (std::size_t i = 0; i < angles_.size(); ++i) {
      for (std::size_t j = 0; j < terms_.size(); ++j) {
        entries(i, j) *= 1 + angles_[i].mu * (terms_[j].loss + difference * terms_[j].coupling);
      }
    }
    return entries;
  }

  // The light that enters at a face beyond what should.
  std::vector<double> entering(double Faces::*face, double Faces::*other) const {
    std::vector<double> values(terms_.size());
    std::vector<double> slopes(terms_.size());
    for (std::size_t j = 0; j < terms_.size(); ++j) {
      const Term& term = terms_[j];
      values[j] = term.value.*face;
      slopes[j] = term.driven.*face - term.loss * values[j] +
                  term.coupling * (term.value.*other - values[j]);
    }
    std::vector<double> light(angles_.size());
    for (std::size_t i = 0; i < light.size(); ++i) {
      light[i] = toolkit::dot(intensities_.row(i), values) -
                 angles_[i].mu * toolkit::dot(intensities_.row(i), slopes) - incident_.*face;
    }
    return light;
  }

  void cancel_entering_light() {
    std::vector<double> even = entering(&Faces::top, &Faces::bottom);
    std::vector<double> odd(even.size());
    if (odd_) {
      const std::vector<double> bottom = entering(&Faces::bottom, &Faces::top);
      for (std::size_t i = 0; i < even.size(); ++i) {
        odd[i] = (even[i] - bottom[i]) / 2;
        even[i] = (even[i] + bottom[i]) / 2;
      }
      odd = odd_->solve(odd);
    }
    even = even_.solve(even);
    for (std::size_t j = 0; j < terms_.size(); ++j) {
      terms_[j].value.top -= even[j] + odd[j];
      terms_[j].value.bottom -= even[j] - odd[j];
    }
  }

  const Angles& angles_;
  Faces incident_;
  std::vector<Term>& terms_;
  toolkit::Matrix intensities_;
  toolkit::Lu even_;
  std::optional<toolkit::Lu> odd_;
};

ModeExpansion::ModeExpansion(const plugin::Request& request, const Angles& angles)
    : request_(request), response_(request), thickness_(request.thickness) {
  const std::vector<Mode> modes = find_modes(angles, request.albedo, request.epsilon);
  terms_.reserve(modes.size());
  for (const Mode& mode : modes) terms_.push_back(term_of(mode));
  const double incident = response_.is_incident_light() ? 1 / request.albedo : 0;
  BoundaryConditions(angles, modes, incident, terms_).meet();
}

double ModeExpansion::solution(double depth) const {
  const double sum = sum_of_modes(depth);
  return response_.is_incident_light() ? sum : request_.free_term(depth) + sum;
}

ModeExpansion::Term ModeExpansion::term_of(const Mode& mode) const {
  const double k = std::sqrt(mode.rate_squared());
  const Decay none(k, 0);
  const Decay whole(k, thickness_);
  const double across = whole.damped_sinh();
  return {.rate = k,
          .strength = mode.strength,
          .across = across,
          .even = 1 / (1 + whole.factor),
          .loss = k * k * whole.integral / (1 + whole.factor),
          .coupling = whole.factor / across,
          .driven = {mode.strength * response_.at(none, whole).below / across,
                     mode.strength * response_.at(whole, none).above / across},
          .value = {0, 0}};
}

// The sum of the modes in closed form, where Y is even and both faces have one value.
double ModeExpansion::sum_for_constant(double free_term, double depth) const {
  double sum = 0;
  for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
    const Decay from_top(term->rate, depth);
    const Decay from_bottom(term->rate, thickness_ - depth);
    sum += term->even * (term->strength * free_term * from_top.integral * from_bottom.integral +
                         term->value.top * (from_top.factor + from_bottom.factor));
  }
  return sum;
}

double ModeExpansion::sum_of_modes(double depth) const {
  if (const auto constant = response_.constant()) return sum_for_constant(*constant, depth);
  double sum = 0;
  for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {  // The smallest first.
    const Decay from_top(term->rate, depth);
    const Decay from_bottom(term->rate, thickness_ - depth);
    const Response response = response_.at(from_top, from_bottom);
    const double above = term->strength * response.above + term->value.top * from_top.factor;
    const double below = term->strength * response.below + term->value.bottom * from_bottom.factor;
    sum += (from_bottom.damped_sinh() * above + from_top.damped_sinh() * below) / term->across;
  }
  return sum;
}

}  // namespace milne::transport
