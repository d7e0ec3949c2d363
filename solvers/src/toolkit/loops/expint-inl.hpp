// Part of exponential_loops.cpp: E_1 to E_4, by their series below 3/8 and a rational function
// above.

// E_n(x) = (-x)^(n-1) / (n-1)! (digamma(n) - ln x) - sum of (-x)^m / ((m - n + 1) m!), m != n - 1
// (Abramowitz and Stegun, 5.1.12).
struct ExpintSeries {
  std::array<double, 14> polynomial{};
  double of_logarithm = 0;
};

constexpr ExpintSeries expint_series(int order) {
  ExpintSeries series;
  long double digamma = -std::numbers::egamma_v<long double>;
  for (int k = 1; k < order; ++k) digamma += 1.0L / k;
  long double term = 1;
  int m = 0;
  for (auto to = series.polynomial.rbegin(); to != series.polynomial.rend(); ++to) {
    *to = static_cast<double>(m == order - 1 ? term * digamma : -term / (m - order + 1));
    if (m == order - 1) series.of_logarithm = static_cast<double>(-term);
    ++m;
    term /= -m;
  }
  return series;
}

HWY_INLINE Vector expint_near(int order, Vector x) {
  static constexpr std::array table{expint_series(1), expint_series(2), expint_series(3),
                                    expint_series(4)};
  const ExpintSeries& series = table[static_cast<std::size_t>(order - 1)];
  Vector factor = all(series.of_logarithm);
  for (int k = 1; k < order; ++k) factor = factor * x;
  const Vector value = hn::MulAdd(factor, logarithm(x), horner(series.polynomial, x));
  if (order > 1) return value;
  return hn::IfThenElse(x == all(0), all(std::numeric_limits<double>::infinity()), value);
}

HWY_INLINE Vector expint_far(int order, Vector argument) {
  constexpr double last = 740;  // Every order rounds to 0 from here on.
  // Values near the end are subnormal. They are found 2^128 times as large, and rounded once.
  constexpr double doublings = 128;
  constexpr double undo_doublings = 0x1p-128;
  const Vector x = hn::Min(argument, all(last));
  const Vector t = x - all(remainder_origin);
  const Vector remainder =
      horner(remainder_numerators[order - 1], t) / horner(remainder_denominators[order - 1], t);
  const Vector scaled = exp_of_minus(x, doublings).value() / (x + (all(order) - remainder));
  return hn::IfThenElseZero(argument < all(last), scaled) * all(undo_doublings);
}

HWY_INLINE Vector expint_of(int order, Vector x) {
  const auto near = x < all(remainder_origin);
  Vector value = hn::Zero(tag);
  if (!hn::AllFalse(tag, near)) value = expint_near(order, x);
  if (!hn::AllTrue(tag, near)) value = hn::IfThenElse(near, value, expint_far(order, x));
  return hn::IfThenElse(x >= all(0), value, all(std::numeric_limits<double>::quiet_NaN()));
}

HWY_NOINLINE void expint_of_vectors(int order, const double* x, double* values, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) store(expint_of(order, load(x + i)), values + i);
}

void expint(int order, const double* x, double* values, std::size_t count) {
  const std::size_t whole = count / lanes * lanes;
  expint_of_vectors(order, x, values, whole);
  if (whole == count) return;
  double rest[lanes];
  for (std::size_t i = 0; i < lanes; ++i) rest[i] = x[std::min(whole + i, count - 1)];
  expint_of_vectors(order, rest, rest, lanes);
  std::copy(rest, rest + (count - whole), values + whole);
}
