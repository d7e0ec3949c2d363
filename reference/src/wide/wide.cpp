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
constexpr std::int64_t least_exponent = -(std::int64_t{1} << 60U);

// The limb that straddles two others after a shift of 0 to 63 bits.
inline Limb shifted_down(Limb high, Limb low, Limb by) {
  return static_cast<Limb>((TwoLimbs{high} << 64U | low) >> (by & 63U));
}

inline Limb shifted_up(Limb high, Limb low, Limb by) {
  return static_cast<Limb>((TwoLimbs{high} << 64U | low) << (by & 63U) >> 64U);
}

inline Mantissa shifted_down(const Mantissa& from, std::int64_t by) {
  Mantissa m{from[0], from[1], from[2], from[3], from[4]};
  for (; by >= 64; by -= 64) m = {m[1], m[2], m[3], m[4], 0};
  for (int i = 0; i < limbs; ++i) m[i] = shifted_down(i + 1 < limbs ? m[i + 1] : 0, m[i], by);
  return m;
}

// Moves the first set bit to the top, and returns by how much.
inline int normalise(Mantissa& m) {
  int whole = 0;
  for (; m.back() == 0; whole += 64) m = {0, m[0], m[1], m[2], m[3]};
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
inline Limb add_to(Mantissa& x, const Mantissa& y, Limb carry = 0) {
  for (int i = 0; i < limbs; ++i) {
    const Limb partial = x[i] + y[i];
    x[i] = partial + carry;
    carry = static_cast<Limb>(partial < y[i]) + static_cast<Limb>(x[i] < carry);
  }
  return carry;
}

// One limb of a long division (Knuth's algorithm D). The remainder is below the divisor.
inline Limb next_quotient_limb(Mantissa& remainder, const Mantissa& divisor) {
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
  for (top -= borrow; top != 0; --guess) top += add_to(remainder, divisor);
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

// Limb by limb: a copy in vector registers would wait for the narrower stores that made the limbs.
inline Wide::Wide(const Mantissa& m, std::int64_t exponent, bool negative)
    : mantissa_{m[0], m[1], m[2], m[3], m[4]}, exponent_(exponent), negative_(negative) {}

Wide::operator long double() const {
  const long double leading = mantissa_[4] + mantissa_[3] * 0x1p-64L;
  const auto power = static_cast<int>(std::clamp<std::int64_t>(exponent_, -20000, 20000));
  return std::ldexp(negative_ ? -leading : leading, power - 64);
}

Wide Wide::sum(const Wide& x, const Wide& y, bool y_negative) {
  if (y.is_zero()) return x;
  if (x.is_zero()) return {y.mantissa_, y.exponent_, y_negative};
  const bool x_leads = x.exponent_ != y.exponent_ ? x.exponent_ > y.exponent_
                                                  : std::is_gteq(compare(x.mantissa_, y.mantissa_));
  const Wide& larger = x_leads ? x : y;
  const Wide& smaller = x_leads ? y : x;
  const bool negative = x_leads ? x.negative_ : y_negative;
  const std::int64_t apart = larger.exponent_ - smaller.exponent_;
  if (apart >= bits) return {larger.mantissa_, larger.exponent_, negative};

  Mantissa m = shifted_down(smaller.mantissa_, apart);
  if (x.negative_ == y_negative) {
    const Limb carry = add_to(m, larger.mantissa_);
    for (int i = 0; i < limbs; ++i)
      m[i] = shifted_down(i + 1 < limbs ? m[i + 1] : carry, m[i], carry);
    return {m, larger.exponent_ + static_cast<std::int64_t>(carry), negative};
  }
  for (Limb& limb : m) limb = ~limb;
  add_to(m, larger.mantissa_, 1);
  if ((m[0] | m[1] | m[2] | m[3] | m[4]) == 0) return {};
  const int by = normalise(m);
  return {m, larger.exponent_ - by, negative};
}

Wide operator*(const Wide& x, const Wide& y) {
  const std::int64_t exponent = x.exponent_ + y.exponent_;
  if (x.is_zero() || y.is_zero() || exponent < least_exponent) return {};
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
  Mantissa m;
  for (int i = 0; i < limbs; ++i) m[i] = shifted_up(product[i + 2], product[i + 1], by);
  return {m, exponent - by, x.negative_ != y.negative_};
}

Wide operator/(const Wide& x, const Wide& y) {
  if (y.is_zero()) throw std::domain_error("division of a wide number by zero");
  if (x.is_zero()) return {};
  const int halved = std::is_gteq(compare(x.mantissa_, y.mantissa_)) ? 1 : 0;
  Mantissa remainder = shifted_down(x.mantissa_, halved);
  Mantissa m;
  for (int i = limbs - 1; i >= 0; --i) m[i] = next_quotient_limb(remainder, y.mantissa_);
  const int by = normalise(m);
  return {m, x.exponent_ - y.exponent_ + halved - by, x.negative_ != y.negative_};
}

std::strong_ordering operator<=>(const Wide& x, const Wide& y) {
  if (x.negative_ != y.negative_) return y.negative_ <=> x.negative_;
  const bool by_exponent = !x.is_zero() && !y.is_zero() && x.exponent_ != y.exponent_;
  const Wide& left = x.negative_ ? y : x;
  const Wide& right = x.negative_ ? x : y;
  return by_exponent ? left.exponent_ <=> right.exponent_
                     : compare(left.mantissa_, right.mantissa_);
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
