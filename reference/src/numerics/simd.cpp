#include "numerics/simd.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

#define MILNE_INLINE __attribute__((always_inline)) inline

namespace milne::reference {
namespace {

// The compiler spreads these over as many registers as the chosen instructions need.
constexpr std::size_t lanes = 8;
using Pack = double __attribute__((vector_size(lanes * sizeof(double))));
using Bits = std::uint64_t __attribute__((vector_size(lanes * sizeof(double))));

MILNE_INLINE Pack load(std::span<const double> values, std::size_t from, double padding) {
  Pack pack = Pack{} + padding;
  if (from + lanes <= values.size()) {
    std::memcpy(&pack, &values[from], sizeof pack);
  } else {
    for (std::size_t i = from; i < values.size(); ++i) pack[i - from] = values[i];
  }
  return pack;
}

MILNE_INLINE double total(const Pack& p) {
  return ((p[0] + p[4]) + (p[2] + p[6])) + ((p[1] + p[5]) + (p[3] + p[7]));
}

constexpr Taylor inverse_factorials = [] {
  Taylor values{1};
  double factorial = 1;
  for (std::size_t n = 1; n < taylor_terms; ++n) values[n] = 1 / (factorial *= double(n));
  return values;
}();

struct Decay {
  Pack exp;    // exp(-x)
  Pack expm1;  // exp(-x) - 1
};

// For x >= 0, each to a unit or so of its last place. exp(-x) is taken as 0 beyond x = 128.
MILNE_INLINE Decay decay(const Pack& x) {
  constexpr double rounder = 0x1.8p52;  // Adding it leaves a whole number in the low bits.
  constexpr double log_2_high = 0x1.62e42feep-1;
  constexpr double log_2_low = 0x1.a39ef35793c76p-33;
  const Bits near = Bits{} - (__builtin_bit_cast(Bits, x - 128.0) >> 63U);
  const Pack argument = -__builtin_bit_cast(Pack, __builtin_bit_cast(Bits, x) & near);
  const Pack shifted = argument * 0x1.71547652b82fep0 + rounder;
  const Pack n = shifted - rounder;
  const Pack r = (argument - n * log_2_high) - n * log_2_low;
  Pack series = Pack{} + inverse_factorials[13];
  for (std::size_t m = 12; m > 1; --m) series = series * r + inverse_factorials[m];
  series = r + r * r * series;
  const Pack power =
      __builtin_bit_cast(Pack, (__builtin_bit_cast(Bits, shifted) + 1023U) << 52U & near);
  return {power + power * series, (power - 1.0) + power * series};
}

template <class Loop>
__attribute__((noinline)) void run_plain(const Loop& loop) {
  loop();
}

#if defined(__x86_64__)
template <class Loop>
__attribute__((target("avx2"))) void run_avx2(const Loop& loop) {
  loop();
}

template <class Loop>
__attribute__((target("avx512f"))) void run_avx512(const Loop& loop) {
  loop();
}
#endif

template <class Loop>
void run_widest(const Loop& loop) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f")) return run_avx512(loop);
  if (__builtin_cpu_supports("avx2")) return run_avx2(loop);
#endif
  run_plain(loop);
}

}  // namespace

void cauchy_sums(std::span<const double> u, std::span<const double> f_du, std::span<const double> z,
                 std::span<double> sums) {
  run_widest([=]() __attribute__((always_inline)) {
    // Two terms share a division, which is what the loop waits for.
    const std::size_t whole = u.size() - u.size() % (2 * lanes);
    const std::array<Pack, 4> rest{load(u, whole, 1), load(u, whole + lanes, 1),
                                   load(f_du, whole, 0), load(f_du, whole + lanes, 0)};
    for (std::size_t i = 0; i < z.size(); ++i) {
      Pack sum{};
      for (std::size_t j = 0; j < whole; j += 2 * lanes) {
        std::array<Pack, 4> in;
        std::memcpy(&in[0], &u[j], sizeof(Pack));
        std::memcpy(&in[1], &u[j + lanes], sizeof(Pack));
        std::memcpy(&in[2], &f_du[j], sizeof(Pack));
        std::memcpy(&in[3], &f_du[j + lanes], sizeof(Pack));
        const Pack first = in[0] + z[i];
        const Pack second = in[1] + z[i];
        sum += (in[2] * second + in[3] * first) / (first * second);
      }
      const Pack first = rest[0] + z[i];
      const Pack second = rest[1] + z[i];
      sums[i] = z[i] * total(sum + (rest[2] * second + rest[3] * first) / (first * second));
    }
  });
}

Taylor expand_brackets(std::span<const double> rates, std::span<const double> amplitudes, double b,
                       double centre, double radius) {
  Taylor coefficients{};
  run_widest([&]() __attribute__((always_inline)) {
    std::array<Pack, taylor_terms> sums{};
    for (std::size_t j = 0; j < rates.size(); j += lanes) {
      const Pack rate = load(rates, j, 1);
      const Pack amplitude = load(amplitudes, j, 0);
      const Decay top = decay(rate * centre);
      const Decay bottom = decay(rate * (b - centre));
      sums[0] += amplitude * top.expm1 * bottom.expm1;
      // The difference of the two exponentials is factored, as they meet in the middle.
      const Pack step = rate * radius;
      Pack odd = -amplitude * top.exp * decay(rate * (b - 2 * centre)).expm1 * step;
      Pack even = -amplitude * (top.exp + bottom.exp);
      const Pack square = step * step;
      sums[1] += odd;
      for (std::size_t n = 2; n < taylor_terms; n += 2) {
        sums[n] += even *= square;
        sums[n + 1] += odd *= square;
      }
    }
    for (std::size_t n = 0; n < taylor_terms; ++n) {
      coefficients[n] = total(sums[n]) * inverse_factorials[n];
    }
  });
  return coefficients;
}

}  // namespace milne::reference
