// Part of exponential_loops.cpp: the exponential and the logarithm, to within one ulp.

constexpr hn::RebindToUnsigned<Tag> bits_tag;

// The layout of a double. Adding 2^52 to a small whole number leaves it in the low bits.
constexpr int fraction_bits = 52;
constexpr double exponent_bias = 1023;
constexpr double whole_in_low_bits = 0x1p52;

// Coefficients from the highest power down.
template <class Coefficients>
HWY_INLINE Vector horner(const Coefficients& coefficients, Vector x) {
  Vector sum = all(coefficients[0]);
  const std::size_t count = std::size(coefficients);
#pragma GCC unroll 16
  for (std::size_t i = 1; i < count; ++i) {
    sum = hn::MulAdd(sum, x, all(coefficients[i]));
  }
  return sum;
}

// ln 2 in two parts, of which the first has exact multiples.
constexpr double ln2_high = 0x1.62e42feep-1;
constexpr double ln2_low = 0x1.a39ef35793c76p-33;

// exp(-x) = power (1 + excess), where the power of two is exact.
struct Exponential {
  Vector power;
  Vector excess;

  HWY_INLINE Vector value() const { return hn::MulAdd(power, excess, power); }
  HWY_INLINE Vector complement() const { return hn::NegMulAdd(power, excess, all(1) - power); }
};

// 2^doublings exp(-x), which must be a normal number.
HWY_INLINE Exponential exp_of_minus(Vector x, double doublings = 0) {
  static constexpr auto taylor = [] {  // Of (exp(r) - 1 - r) / r^2.
    std::array<double, 12> coefficients{};
    double factorial = 1;
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      factorial *= static_cast<double>(i + 2);
      coefficients[coefficients.size() - 1 - i] = 1 / factorial;
    }
    return coefficients;
  }();
  // Adding this rounds to an integer, and leaves it in the low bits as a biased exponent.
  const Vector shifter = all(1.5 * whole_in_low_bits + exponent_bias + doublings);
  const Vector shifted = hn::NegMulAdd(x, all(std::numbers::log2e), shifter);
  const Vector halvings = shifter - shifted;
  const Vector r = hn::MulAdd(halvings, all(ln2_low), hn::MulSub(halvings, all(ln2_high), x));
  return {hn::BitCast(tag, hn::ShiftLeft<fraction_bits>(hn::BitCast(bits_tag, shifted))),
          hn::MulAdd(r * r, horner(taylor, r), r)};
}

// ln x for 0 < x < 1e280, by  ln(1 + f) = 2 artanh s  with  s = f / (2 + f).
HWY_INLINE Vector logarithm(Vector x) {
  static constexpr std::array series{2. / 21, 2. / 19, 2. / 17, 2. / 15, 2. / 13,
                                     2. / 11, 2. / 9,  2. / 7,  2. / 5,  2. / 3};
  constexpr int doublings = 54;  // After which no x is subnormal.
  const auto bits = hn::BitCast(bits_tag, x * all(static_cast<double>(1LL << doublings)));
  const auto one = hn::BitCast(bits_tag, all(1));
  const auto biased = hn::ShiftRight<fraction_bits>(
      bits + one - hn::BitCast(bits_tag, all(std::numbers::sqrt2 / 2)));
  const Vector f = hn::BitCast(tag, bits + one - hn::ShiftLeft<fraction_bits>(biased)) - all(1);
  const Vector exponent = hn::BitCast(tag, biased + hn::BitCast(bits_tag, all(whole_in_low_bits))) -
                          all(whole_in_low_bits + exponent_bias + doublings);
  const Vector s = f / (all(2) + f);
  const Vector small = s * hn::NegMulAdd(s * s, horner(series, s * s), f);
  return hn::MulAdd(exponent, all(ln2_high), f - hn::NegMulAdd(exponent, all(ln2_low), small));
}
