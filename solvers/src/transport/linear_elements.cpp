#include "linear_elements.hpp"

#include "cell_moments.hpp"

namespace milne::transport {

LinearElements::LinearElements(const DepthGrid& grid, const Angles& angles, double albedo,
                               double epsilon)
    : grid_(grid), epsilon_(epsilon), table_(grid.widths().size(), angles.size()) {
  for (std::size_t width_index = 0; width_index < grid.widths().size(); ++width_index) {
    const double width = grid.widths()[width_index];
    double conductance = 0;
    for (std::size_t i = 0; i < angles.size(); ++i) {
      const Angle& angle = angles[i];
      const CellMoments moments = cell_moments(width / angle.mu);
      const double weight = albedo * angle.weight / 2;
      table_.at(width_index, i, &LinearBundle::loss) = moments.loss;
      table_.at(width_index, i, &LinearBundle::mean) = moments.mean;
      table_.at(width_index, i, &LinearBundle::entry_moment) =
          weight * width * (moments.mean - moments.first);
      table_.at(width_index, i, &LinearBundle::exit_moment) = weight * width * moments.first;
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

void LinearElements::apply(std::span<const double> q, std::span<double> integrals) const {
  integrate(q, integrals);
  for (double& integral : integrals) integral *= epsilon_;

  std::vector<PerRay> rays = table_.rays(-q.front());  // No light enters.
  const auto cross = [&](std::size_t cell, double rise) {
    return loops_.cross_linear(rays.data(), table_.row(grid_.width_index(cell)), rays.size(), rise);
  };
  for (std::size_t cell = 0; cell < grid_.cell_count(); ++cell) {
    const double rise = q[cell + 1] - q[cell];
    const double conducted = conductances_[grid_.width_index(cell)] * rise;
    const RayMoments share = cross(cell, rise);
    integrals[cell] -= share.entry + conducted;
    integrals[cell + 1] -= share.exit - conducted;
  }
  rays = table_.rays(-q.back());
  for (std::size_t cell = grid_.cell_count(); cell-- > 0;) {
    const RayMoments share = cross(cell, q[cell] - q[cell + 1]);
    integrals[cell + 1] -= share.entry;
    integrals[cell] -= share.exit;
  }
}

}  // namespace milne::transport
