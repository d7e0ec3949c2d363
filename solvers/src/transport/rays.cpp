#include "rays.hpp"

// The compiler builds a copy for each instruction set, and the loader picks one.
#if defined(__x86_64__) && defined(__GLIBC__)
#define MILNE_WIDEST_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define MILNE_WIDEST_VECTORS
#endif

namespace milne::transport {
namespace {

constexpr std::size_t lanes = Lanes{}.size();

[[gnu::always_inline]] inline double total(const Lanes& x) {
  return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]));
}

MILNE_WIDEST_VECTORS double cross_parabola(std::span<Lanes> rays, const ParabolicBundle* bundles,
                                           double slope, double curvature) {
  Lanes sum{};
  for (Lanes& ray : rays) {
    const ParabolicBundle& bundle = *bundles++;
#pragma omp simd simdlen(lanes)
    for (std::size_t i = 0; i < lanes; ++i) {
      const double carried = bundle.transmission[i] * ray[i];
      sum[i] += bundle.half_weight[i] * carried;
      ray[i] = carried + (bundle.curvature_term[i] * curvature - bundle.slope_term[i] * slope);
    }
  }
  return total(sum);
}

MILNE_WIDEST_VECTORS Moments cross_line(std::span<Lanes> rays, const LinearBundle* bundles,
                                        double rise) {
  Lanes entry{};
  Lanes exit{};
  for (Lanes& ray : rays) {
    const LinearBundle& bundle = *bundles++;
#pragma omp simd simdlen(lanes)
    for (std::size_t i = 0; i < lanes; ++i) {
      entry[i] += bundle.entry_moment[i] * ray[i];
      exit[i] += bundle.exit_moment[i] * ray[i];
      ray[i] -= bundle.loss[i] * ray[i] + bundle.mean[i] * rise;
    }
  }
  return {total(entry), total(exit)};
}

}  // namespace

double cross(std::span<Lanes> rays, const ParabolicBundle* bundles, double slope,
             double curvature) {
  return cross_parabola(rays, bundles, slope, curvature);
}

Moments cross(std::span<Lanes> rays, const LinearBundle* bundles, double rise) {
  return cross_line(rays, bundles, rise);
}

}  // namespace milne::transport
