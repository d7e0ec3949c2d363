#include "general/free_term.hpp"

#include <algorithm>

namespace milne::reference {

FreeTerm::FreeTerm(const Source& source, const Wide& b) : bounds_{0.0} {
  std::vector<Wide> numbers;
  for (const Decimal& number : source.parameters()) numbers.push_back(to_wide(number));
  switch (source.type()) {
    case Source::Type::polynomial:
      while (numbers.size() > 1 && numbers.back().is_zero()) numbers.pop_back();
      polynomials_ = {numbers};
      break;
    case Source::Type::beam:
      beam_rate_ = 1 / numbers[0];
      polynomials_ = {{1.0}};
      break;
    case Source::Type::steps:
      for (std::size_t i = 0; i < numbers.size(); i += 2) {
        if (i > 0) bounds_.push_back(numbers[i - 1]);
        polynomials_.push_back({numbers[i]});
      }
      break;
    case Source::Type::isotropic:
      isotropic_ = true;
      polynomials_ = {{0.0}};
      break;
  }
  bounds_.push_back(b);
}

std::size_t FreeTerm::layer_of(const Wide& depth) const {
  return std::upper_bound(bounds_.begin() + 1, bounds_.end() - 1, depth) - bounds_.begin() - 1;
}

Wide FreeTerm::emitted(const Wide& depth) const {
  return beam_rate_ ? exp(-*beam_rate_ * depth) : horner(polynomials_[layer_of(depth)], depth);
}

Emission<Wide> FreeTerm::at(const Place& place) const {
  Emission<Wide> emission{place.above, place.below, {}, {}, 0.0, 1.0, 1.0};
  if (beam_rate_) {
    emission.beam_rate = *beam_rate_;
    emission.beam_above = emitted(std::max(place.depth - place.above, Wide()));
    emission.beam_decay = exp(-*beam_rate_ * place.below);
    emission.upwards = emission.downwards = {emitted(place.depth)};
    return emission;
  }
  for (std::vector<Wide> polynomial = polynomials_[place.layer]; !polynomial.empty();) {
    const Wide value = horner(polynomial, place.depth);
    emission.upwards.push_back(emission.downwards.size() % 2 == 0 ? value : -value);
    emission.downwards.push_back(value);
    for (std::size_t n = 1; n < polynomial.size(); ++n) {
      polynomial[n - 1] = static_cast<double>(n) * polynomial[n];
    }
    polynomial.pop_back();
  }
  return emission;
}

std::optional<Wide> FreeTerm::constant() const {
  if (beam_rate_ || isotropic_ || layers() > 1 || degree() > 0) return std::nullopt;
  return polynomials_[0][0];
}

int FreeTerm::degree_at_depth() const {
  return beam_rate_ || polynomials_.back().back().is_zero() ? -1 : degree();
}

Wide FreeTerm::shortest_length() const {
  Wide shortest = beam_rate_ ? 1 / *beam_rate_ : bounds_.back();
  for (std::size_t i = 0; i < layers(); ++i) {
    shortest = std::min(shortest, bounds_[i + 1] - bounds_[i]);
  }
  return shortest;
}

Complex FreeTerm::transform(const Complex& s, bool from_top) const {
  Complex sum;
  for (std::size_t i = 0; i < layers(); ++i) {
    const Complex decay = exp(-s * (bounds_[i + 1] - bounds_[i]));
    if (from_top) {
      sum += exp(-s * bounds_[i]) * at(place(i, bounds_[i])).from_below(s, decay);
    } else {
      sum += exp(-s * (bounds_.back() - bounds_[i + 1])) *
             at(place(i, bounds_[i + 1])).from_above(s, decay);
    }
  }
  return sum;
}

}  // namespace milne::reference
