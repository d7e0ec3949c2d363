#include "general/free_term.hpp"

#include <algorithm>

namespace milne::reference {
namespace {

Wide value_at(const std::vector<Wide>& polynomial, const Wide& x) {
  Wide value;
  for (std::size_t n = polynomial.size(); n-- > 0;) value = value * x + polynomial[n];
  return value;
}

}  // namespace

Emission<long double> rounded(const Emission<Wide>& emission) {
  return {static_cast<long double>(emission.above),
          static_cast<long double>(emission.below),
          {emission.downwards.begin(), emission.downwards.end()},
          {emission.upwards.begin(), emission.upwards.end()},
          static_cast<long double>(emission.beam_rate),
          static_cast<long double>(emission.beam_decay)};
}

FreeTerm::FreeTerm(const Source& source, const Wide& b) : bounds_{0.0} {
  std::vector<Wide> numbers;
  for (const Decimal& number : source.parameters()) numbers.push_back(to_wide(number));
  if (source.type() == Source::Type::beam) {
    beam_rate_ = 1 / numbers[0];
    polynomials_ = {{1.0}};
  } else if (source.type() == Source::Type::steps) {
    for (std::size_t i = 0; i < numbers.size(); i += 2) {
      if (i > 0) bounds_.push_back(numbers[i - 1]);
      polynomials_.push_back({numbers[i]});
    }
  } else {
    while (numbers.size() > 1 && numbers.back().is_zero()) numbers.pop_back();
    polynomials_ = {numbers};
  }
  bounds_.push_back(b);
}

std::size_t FreeTerm::layer_of(const Wide& depth) const {
  return std::upper_bound(bounds_.begin() + 1, bounds_.end() - 1, depth) - bounds_.begin() - 1;
}

Wide FreeTerm::operator()(const Wide& depth) const {
  return beam_rate_ ? exp(-*beam_rate_ * depth) : value_at(polynomials_[layer_of(depth)], depth);
}

Emission<Wide> FreeTerm::at(std::size_t layer, const Wide& depth) const {
  Emission<Wide> emission{depth - bounds_[layer], bounds_[layer + 1] - depth, {}, {}, 0.0, 1.0};
  if (beam_rate_) {
    emission.beam_rate = *beam_rate_;
    emission.beam_decay = exp(-*beam_rate_ * emission.below);
    emission.upwards = emission.downwards = {(*this)(depth)};
    return emission;
  }
  for (std::vector<Wide> polynomial = polynomials_[layer]; !polynomial.empty();) {
    const Wide value = value_at(polynomial, depth);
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
  if (beam_rate_ || layers() > 1 || polynomials_[0].size() > 1) return std::nullopt;
  return polynomials_[0][0];
}

int FreeTerm::degree_at_depth() const {
  const std::vector<Wide>& deepest = polynomials_.back();
  return beam_rate_ || deepest.back().is_zero() ? -1 : static_cast<int>(deepest.size()) - 1;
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
      sum += exp(-s * bounds_[i]) * at(i, bounds_[i]).from_below(s, decay);
    } else {
      sum +=
          exp(-s * (bounds_.back() - bounds_[i + 1])) * at(i, bounds_[i + 1]).from_above(s, decay);
    }
  }
  return sum;
}

}  // namespace milne::reference
