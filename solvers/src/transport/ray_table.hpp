#pragma once

#include <cstddef>
#include <vector>

#include "loops.hpp"

namespace milne::transport {

/// The coefficients of every ray, for each width of cell.
template <class Bundle>
class RayTable {
 public:
  RayTable(std::size_t widths, std::size_t rays)
      : row_size_(simd::padded(rays) / simd::block), bundles_(widths * row_size_) {}

  double& at(std::size_t width, std::size_t ray, PerRay Bundle::*coefficient) {
    Bundle& bundle = bundles_[width * row_size_ + ray / simd::block];
    return (bundle.*coefficient).values[ray % simd::block];
  }

  const Bundle* row(std::size_t width) const { return &bundles_[width * row_size_]; }

  /// Rays that all carry this value.
  std::vector<PerRay> rays(double value) const {
    PerRay same;
    for (double& ray : same.values) ray = value;
    return std::vector(row_size_, same);
  }

 private:
  std::size_t row_size_;
  std::vector<Bundle> bundles_;
};

}  // namespace milne::transport
