// Part of exponential_loops.cpp: exponentials of many rates, and their Legendre moments
//
//   m_n(z) = integral over [0, 1] of exp(-z s) P_n(1 - 2s) = exp(-y) i_n(y),   y = z / 2,
//
// where the modified spherical Bessel functions obey  i_(n-1) - i_(n+1) = (2n + 1) i_n / y.

// Smaller factors are taken as 0, since subnormal numbers are slow on many processors.
constexpr double flush_below = 1e-100;
constexpr double flush_exponent = 230;  // -ln(flush_below)

HWY_INLINE Vector faded(Vector z) {
  const Vector limit = all(flush_exponent);
  return hn::IfThenElseZero(z < limit, exp_of_minus(hn::Min(z, limit)).value());
}

double decayed_sum(Rates rates, double distance, const double* weights) {
  Vector sum = hn::Zero(tag);
  for (std::size_t k = 0; k < rates.count; k += lanes) {
    sum = hn::MulAdd(load(weights + k), faded(load(rates.data + k) * all(distance)), sum);
  }
  return sum_of(sum);
}

// Miller's method, for lanes with y up to `largest_y`. Going down from `start` damps the error of
// the first guess by exp((n^2 - start^2) / y). For y < 1 the recurrence runs on i_n / y^n.
HWY_INLINE void moments_downwards(Vector y, double largest_y, std::size_t modes, Rows table) {
  constexpr double damping = 38;          // exp(-38) is below rounding.
  constexpr std::size_t extra_steps = 5;  // Empirical, for the y at which that estimate is rough.
  constexpr double first_guess = 1e-150;  // Any will do that leaves the recurrence room to grow.
  const auto count = static_cast<double>(modes);
  const auto start =
      static_cast<std::size_t>(std::sqrt(count * count + damping * largest_y)) + extra_steps;
  const Vector step = all(2) / hn::Max(y, all(1));
  const Vector shrink = hn::Min(y, all(1));
  const Vector square = shrink * shrink;
  Vector above = hn::Zero(tag);
  Vector current = all(first_guess);
  Vector half_odd = all(static_cast<double>(start) + 0.5);
  for (std::size_t n = start; n > 0; --n) {
    if (n < modes) store(current, table[n]);
    const Vector below = hn::MulAdd(half_odd * step, current, square * above);
    above = current;
    current = below;
    half_odd = half_odd - all(1);
  }
  const Vector scale = load(table[0]) / current;
  Vector power = all(1);
  for (std::size_t n = 1; n < modes; ++n) {
    power = hn::IfThenElseZero(power * shrink > all(flush_below), power * shrink);
    store(load(table[n]) * scale * power, table[n]);
  }
}

// For lanes with y from `least_y` on; the others keep their values. Errors grow by exp(n^2 / y).
HWY_INLINE void moments_upwards(Vector y, double least_y, std::size_t modes, Rows table) {
  const auto wanted = y >= all(least_y);
  const Vector inverse = all(1) / hn::Max(y, all(least_y));
  Vector below = (all(0.5) + all(0.5) * load(table[modes])) * inverse;
  Vector current = load(table[0]);
  Vector odd = all(1);
  for (std::size_t n = 1; n < modes; ++n) {
    const Vector above = hn::NegMulAdd(odd * inverse, current, below);
    store(hn::IfThenElse(wanted, above, load(table[n])), table[n]);
    below = current;
    current = above;
    odd = odd + all(2);
  }
}

void decay_moments(Rates rates, double width, std::size_t modes, Rows table) {
  const auto highest = static_cast<double>(modes - 1);
  constexpr double tolerated_growth = 3;  // Going upwards may multiply errors by exp of this.
  const double turning_y = std::max(highest, highest * highest / tolerated_growth);
  for (std::size_t k = 0; k < rates.count; k += lanes) {
    const Rows columns = table.from_column(k);
    const Vector z = hn::Max(load(rates.data + k) * all(width), all(flush_below));
    const Exponential exponential = exp_of_minus(hn::Min(z, all(flush_exponent)));
    store(exponential.complement() / z, columns[0]);
    store(hn::IfThenElseZero(z < all(flush_exponent), exponential.value()), columns[modes]);
    if (modes == 1) continue;

    const Vector y = z * all(0.5);
    const auto slow = y < all(turning_y);
    if (!hn::AllFalse(tag, slow)) {
      const double largest_y = std::min(rates.data[k + lanes - 1] * width / 2, turning_y);
      moments_downwards(hn::Min(y, all(turning_y)), largest_y, modes, columns);
    }
    if (!hn::AllTrue(tag, slow)) moments_upwards(y, turning_y, modes, columns);
  }
}

void cross(double* weights, std::size_t count, Rows table, std::size_t modes, double* sums) {
  std::size_t n = 0;
  for (; n + 2 <= modes; n += 2) {
    Vector first = hn::Zero(tag);
    Vector second = hn::Zero(tag);
    for (std::size_t k = 0; k < count; k += lanes) {
      first = hn::MulAdd(load(weights + k), load(table[n] + k), first);
      second = hn::MulAdd(load(weights + k), load(table[n + 1] + k), second);
    }
    sums[n] = sum_of(first);
    sums[n + 1] = sum_of(second);
  }
  Vector last = hn::Zero(tag);
  for (std::size_t k = 0; k < count; k += lanes) {
    const Vector weight = load(weights + k);
    last = hn::MulAdd(weight, load(table[n] + k), last);
    store(weight * load(table[modes] + k), weights + k);
  }
  if (n < modes) sums[n] = sum_of(last);
}
