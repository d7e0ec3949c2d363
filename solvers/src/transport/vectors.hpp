#pragma once

#include <cstddef>
#include <span>

namespace milne::transport {

/// y += factor * x.
inline void add_scaled(std::span<double> y, double factor, std::span<const double> x) {
  for (std::size_t i = 0; i < y.size(); ++i) y[i] += factor * x[i];
}

}  // namespace milne::transport
