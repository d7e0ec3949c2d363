// The inner loops of `ali` and `fast`: all rays of one direction cross one cell. The vector
// instructions are chosen at run time.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace milne::transport {

/// One number for each ray of a bundle. Spare rays have zero coefficients.
struct alignas(64) Lanes : std::array<double, 8> {};

/// A ray that enters with v leaves with  transmission * v - slope_term * Q' + curvature_term * Q''.
struct ParabolicBundle {
  Lanes transmission;
  Lanes slope_term;
  Lanes curvature_term;
  Lanes half_weight;
};

/// A ray that enters with v leaves with  v - loss * v - mean * rise.
struct LinearBundle {
  Lanes loss;
  Lanes mean;
  Lanes entry_moment;
  Lanes exit_moment;
};

/// Sums over the entering rays of v times each moment.
struct Moments {
  double entry;
  double exit;
};

/// Returns the sum of  half_weight * transmission * v.
double cross(std::span<Lanes> rays, const ParabolicBundle* bundles, double slope, double curvature);

Moments cross(std::span<Lanes> rays, const LinearBundle* bundles, double rise);

/// The coefficients of every ray, for each width of cell.
template <class Bundle>
class RayTable {
 public:
  RayTable(std::size_t widths, std::size_t rays)
      : row_size_((rays + lanes - 1) / lanes), bundles_(widths * row_size_) {}

  double& at(std::size_t width, std::size_t ray, Lanes Bundle::*coefficient) {
    return (bundles_[width * row_size_ + ray / lanes].*coefficient)[ray % lanes];
  }

  const Bundle* row(std::size_t width) const { return &bundles_[width * row_size_]; }

  /// Rays that all carry this value.
  std::vector<Lanes> rays(double value) const {
    Lanes same{};
    same.fill(value);
    return {row_size_, same};
  }

 private:
  static constexpr std::size_t lanes = Lanes{}.size();

  std::size_t row_size_;
  std::vector<Bundle> bundles_;
};

}  // namespace milne::transport
