#include "loops.hpp"

#include "simd/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace milne::transport {
namespace {

using namespace simd;

double parabolic_step(PerRay* rays, const ParabolicBundle* bundles, std::size_t count, double slope,
                      double curvature) {
  Vector sum = hn::Zero(tag);
  for (std::size_t b = 0; b < count; ++b) {
    const ParabolicBundle& bundle = bundles[b];
    for (std::size_t i = 0; i < block; i += lanes) {
      const Vector carried = load(bundle.transmission.values + i) * load(rays[b].values + i);
      const Vector added = hn::MulSub(load(bundle.curvature_term.values + i), all(curvature),
                                      load(bundle.slope_term.values + i) * all(slope));
      sum = hn::MulAdd(load(bundle.half_weight.values + i), carried, sum);
      store(carried + added, rays[b].values + i);
    }
  }
  return sum_of(sum);
}

RayMoments linear_step(PerRay* rays, const LinearBundle* bundles, std::size_t count, double rise) {
  Vector entry = hn::Zero(tag);
  Vector exit = hn::Zero(tag);
  for (std::size_t b = 0; b < count; ++b) {
    const LinearBundle& bundle = bundles[b];
    for (std::size_t i = 0; i < block; i += lanes) {
      const Vector ray = load(rays[b].values + i);
      entry = hn::MulAdd(load(bundle.entry_moment.values + i), ray, entry);
      exit = hn::MulAdd(load(bundle.exit_moment.values + i), ray, exit);
      const Vector lost =
          hn::MulAdd(load(bundle.loss.values + i), ray, load(bundle.mean.values + i) * all(rise));
      store(ray - lost, rays[b].values + i);
    }
  }
  return {sum_of(entry), sum_of(exit)};
}

PoleSum sum_over_poles(const double* poles, const double* weights, std::size_t count, double origin,
                       double offset) {
  Vector value = hn::Zero(tag);
  Vector slope = hn::Zero(tag);
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    const Vector inverse = all(1) / ((load(poles + i) - all(origin)) - all(offset));
    const Vector term = load(weights + i) * inverse;
    value = value + term;
    slope = hn::MulAdd(term, inverse, slope);
  }
  PoleSum sum{sum_of(value), sum_of(slope)};
  for (; i < count; ++i) {
    const double inverse = 1 / ((poles[i] - origin) - offset);
    sum.value += weights[i] * inverse;
    sum.slope += weights[i] * inverse * inverse;
  }
  return sum;
}

}  // namespace
}  // namespace milne::transport
HWY_AFTER_NAMESPACE();

namespace milne::transport {

constinit const Loops Loops::MILNE_INSTRUCTION_SET{parabolic_step, linear_step, sum_over_poles};

}  // namespace milne::transport
