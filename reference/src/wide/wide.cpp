#include "wide/wide.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

namespace milne::reference {
namespace {

using Limb = std::uint64_t;
using TwoLimbs = __uint128_t;
using Mantissa = Wide::Mantissa;
constexpr int limbs = Wide::limbs;
constexpr Limb top_bit = Limb{1} << 63U;

// The limb that straddles two others after a shift of 0 to 63 bits.
Limb shifted_down(Limb high, Limb low, unsigned by) { return low >> by | high << 1U << (63 - by); }
Limb shifted_up(Limb high, Limb low, unsigned by) { return high << by | low >> 1U >> (63 - by); }

Mantissa shifted_down(Mantissa m, std::int64_t by) {
  for (; by >= 64; by -= 64) {
    for (int i = 0; i < limbs; ++i) m[i] = i + 1 < limbs ? m[i + 1] : 0;
  }
  for (int i = 0; i < limbs; ++i) m[i] = shifted_down(i + 1 < limbs ? m[i + 1] : 0, m[i], by);
  return m;
}

// Moves the first set bit to the top, and returns by how much.
int normalise(Mantissa& m) {
  int whole = 0;
  for (; m.back() == 0; whole += 64) {
    for (int i = limbs - 1; i >= 0; --i) m[i] = i > 0 ? m[i - 1] : 0;
  }
  const int by = std::countl_zero(m.back());
  for (int i = limbs - 1; i >= 0; --i) m[i] = shifted_up(m[i], i > 0 ? m[i - 1] : 0, by);
  return whole + by;
}

std::strong_ordering compare(const Mantissa& x, const Mantissa& y) {
  for (int i = limbs - 1; i > 0; --i) {
    if (x[i] != y[i]) return x[i] <=> y[i];
  }
  return x[0] <=> y[0];
}

// Adds y and the carry to x, and returns the carry out.
Limb add_to(Mantissa& x, const Mantissa& y, Limb carry) {
  for (int i = 0; i < limbs; ++i) {
    const bool first = __builtin_add_overflow(x[i], y[i], &x[i]);
    const bool second = __builtin_add_overflow(x[i], carry, &x[i]);
    carry = static_cast<Limb>(first) + static_cast<Limb>(second);
  }
  return carry;
}

// One limb of a long division (Knuth's algorithm D). The remainder is below the divisor.
Limb next_quotient_limb(Mantissa& remainder, const Mantissa& divisor) {
  Limb top = remainder.back();
  for (int i = limbs - 1; i >= 0; --i) remainder[i] = i > 0 ? remainder[i - 1] : 0;
  Limb guess = ~Limb{0};
  if (top < divisor.back()) {
    guess = static_cast<Limb>((TwoLimbs{top} << 64U | remainder.back()) / divisor.back());
  }
  Limb borrow = 0;
  for (int i = 0; i < limbs; ++i) {
    const TwoLimbs product = TwoLimbs{guess} * divisor[i] + borrow;
    const bool under =
        __builtin_sub_overflow(remainder[i], static_cast<Limb>(product), &remainder[i]);
    borrow = static_cast<Limb>(product >> 64U) + static_cast<Limb>(under);
  }
  for (top -= borrow; top != 0; --guess) top += add_to(remainder, divisor, 0);
  return guess;
}

}  // namespace

Wide::Wide(double value) {
  if (value == 0) return;
  const auto pattern = std::bit_cast<Limb>(value);
  const auto biased = static_cast<std::int64_t>(pattern >> 52U & 0x7ffU);
  if (biased == 0x7ff) throw std::domain_error("a wide number must be finite");
  negative_ = value < 0;
  mantissa_.back() = pattern << 11U | (biased > 0 ? top_bit : 0);
  exponent_ = biased > 0 ? biased - 1022 : -1021 - normalise(mantissa_);
}

Wide::operator double() const {
  const bool inexact = (mantissa_[0] | mantissa_[1] | mantissa_[2] | mantissa_[3]) != 0;
  const auto leading = static_cast<double>(mantissa_.back() | static_cast<Limb>(inexact));
  const auto power = static_cast<int>(std::clamp<std::int64_t>(exponent_, -2000, 2000));
  return std::ldexp(negative_ ? -leading : leading, power - 64);
}

Wide Wide::sum(const Wide& x, const Wide& y, bool y_negative) {
  if (y.is_zero()) return x;
  const bool x_leads = !x.is_zero() && (x.exponent_ != y.exponent_
                                            ? x.exponent_ > y.exponent_
                                            : std::is_gteq(compare(x.mantissa_, y.mantissa_)));
  const Wide& smaller = x_leads ? y : x;
  Wide result = x_leads ? x : y;
  result.negative_ = x_leads ? x.negative_ : y_negative;
  const std::int64_t apart = result.exponent_ - smaller.exponent_;
  if (smaller.is_zero() || apart >= bits) return result;

  Mantissa aligned = shifted_down(smaller.mantissa_, apart);
  if (x.negative_ == y_negative) {
    if (add_to(result.mantissa_, aligned, 0) != 0) {
      result.mantissa_ = shifted_down(result.mantissa_, 1);
      result.mantissa_.back() |= top_bit;
      ++result.exponent_;
    }
    return result;
  }
  if (apart == 0 && aligned == result.mantissa_) return {};
  for (Limb& limb : aligned) limb = ~limb;
  add_to(result.mantissa_, aligned, 1);
  result.exponent_ -= normalise(result.mantissa_);
  return result;
}

Wide operator*(const Wide& x, const Wide& y) {
  Wide result;
  if (x.is_zero() || y.is_zero()) return result;
  // Columns of the product, from two below those that are kept.
  std::array<Limb, limbs + 2> product{};
  TwoLimbs column = 0;
#pragma GCC unroll 8
  for (int c = 0; c <= limbs; ++c) {
    const int place = c + limbs - 2;
    Limb overflow = 0;
#pragma GCC unroll 8
    for (int i = 0; i < limbs; ++i) {
      if (place - i < 0 || place - i >= limbs) continue;
      const TwoLimbs term = TwoLimbs{x.mantissa_[i]} * y.mantissa_[place - i];
      column += term;
      overflow += static_cast<Limb>(column < term);
    }
    product[c] = static_cast<Limb>(column);
    column = column >> 64U | TwoLimbs{overflow} << 64U;
  }
  product.back() = static_cast<Limb>(column);
  const unsigned by = product.back() < top_bit ? 1 : 0;
  for (int i = 0; i < limbs; ++i) {
    result.mantissa_[i] = shifted_up(product[i + 2], product[i + 1], by);
  }
  result.exponent_ = x.exponent_ + y.exponent_ - by;
  result.negative_ = x.negative_ != y.negative_;
  constexpr std::int64_t least_exponent = -(std::int64_t{1} << 60U);
  return result.exponent_ < least_exponent ? Wide() : result;
}

Wide operator/(const Wide& x, const Wide& y) {
  if (y.is_zero()) throw std::domain_error("division of a wide number by zero");
  Wide result;
  if (x.is_zero()) return result;
  const int by = std::is_gteq(compare(x.mantissa_, y.mantissa_)) ? 1 : 0;
  Mantissa remainder = shifted_down(x.mantissa_, by);
  for (int i = limbs - 1; i >= 0; --i) {
    result.mantissa_[i] = next_quotient_limb(remainder, y.mantissa_);
  }
  result.exponent_ = x.exponent_ - y.exponent_ + by - normalise(result.mantissa_);
  result.negative_ = x.negative_ != y.negative_;
  return result;
}

std::strong_ordering operator<=>(const Wide& x, const Wide& y) {
  if (x.negative_ != y.negative_) return y.negative_ <=> x.negative_;
  const bool by_exponent = !x.is_zero() && !y.is_zero() && x.exponent_ != y.exponent_;
  const auto sizes = by_exponent ? x.exponent_ <=> y.exponent_ : compare(x.mantissa_, y.mantissa_);
  return x.negative_ ? 0 <=> sizes : sizes;
}

Wide floor(const Wide& x) {
  Wide whole;
  if (x.exponent_ > 0) {
    whole = x;
    std::int64_t fraction = Wide::bits - x.exponent_;
    for (int i = 0; fraction > 0; ++i, fraction -= 64) {
      whole.mantissa_[i] &= fraction >= 64 ? 0 : ~Limb{0} << fraction;
    }
  }
  return x.negative_ && whole != x ? whole - 1 : whole;
}

}  // namespace milne::reference
