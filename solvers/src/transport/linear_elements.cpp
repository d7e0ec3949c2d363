#include "linear_elements.hpp"

#include <algorithm>

#include "cell_moments.hpp"

namespace milne::transport {

LinearElements::LinearElements(const DepthGrid& grid, const Angles& angles, double albedo,
                               double epsilon)
    : grid_(grid), angle_count_(angles.size()), epsilon_(epsilon) {
  for (const double width : grid.widths()) {
    double conductance = 0;
    for (const Angle& angle : angles) {
      const CellMoments moments = cell_moments(width / angle.mu);
      const double weight = albedo * angle.weight / 2;
      losses_.push_back(moments.loss);
      means_.push_back(moments.mean);
      entry_moments_.push_back(weight * width * (moments.mean - moments.first));
      exit_moments_.push_back(weight * width * moments.first);
      conductance += weight * angle.mu * moments.tilt;
    }
    conductances_.push_back(conductance);
  }
}

void LinearElements::integrate(std::span<const double> f, std::span<double> integrals) const {
  integrals[0] = 0;
  for (std::size_t cell = 0; cell < grid_.cell_count(); ++cell) {
    const double sixth = grid_.width(cell) * (1.0 / 6);
    integrals[cell] += sixth * (2 * f[cell] + f[cell + 1]);
    integrals[cell + 1] = sixth * (f[cell] + 2 * f[cell + 1]);
  }
}

LinearElements::Share LinearElements::cross(std::span<double> rays, std::size_t cell,
                                            double rise) const {
  const std::size_t row = grid_.kind(cell) * angle_count_;
  const double* losses = &losses_[row];
  const double* means = &means_[row];
  const double* entry_moments = &entry_moments_[row];
  const double* exit_moments = &exit_moments_[row];
  double* excesses = rays.data();
  double entry = 0;
  double exit = 0;
#pragma omp simd reduction(+ : entry, exit)
  for (std::size_t i = 0; i < angle_count_; ++i) {
    const double excess = excesses[i];
    entry += entry_moments[i] * excess;
    exit += exit_moments[i] * excess;
    excesses[i] = (excess - losses[i] * excess) - means[i] * rise;
  }
  return {entry, exit};
}

void LinearElements::apply(std::span<const double> q, std::span<double> integrals) const {
  integrate(q, integrals);
  for (double& integral : integrals) integral *= epsilon_;

  std::vector<double> rays(angle_count_, -q.front());  // No light enters.
  for (std::size_t cell = 0; cell < grid_.cell_count(); ++cell) {
    const double rise = q[cell + 1] - q[cell];
    const double conducted = conductances_[grid_.kind(cell)] * rise;
    const Share share = cross(rays, cell, rise);
    integrals[cell] -= share.entry + conducted;
    integrals[cell + 1] -= share.exit - conducted;
  }
  std::fill(rays.begin(), rays.end(), -q.back());
  for (std::size_t cell = grid_.cell_count(); cell-- > 0;) {
    const Share share = cross(rays, cell, q[cell] - q[cell + 1]);
    integrals[cell + 1] -= share.entry;
    integrals[cell] -= share.exit;
  }
}

}  // namespace milne::transport
