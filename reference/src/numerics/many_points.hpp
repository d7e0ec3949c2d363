#pragma once

#include <functional>
#include <span>

#include "wide/wide.hpp"

namespace milne::reference {

/// A costly function at ascending points, between whose ends it is smooth. Where the points are
/// many, it is interpolated, if that is seen to hold to a relative 1e-17; elsewhere it is called.
/// Each value is handed to `take` with its index.
void evaluate_at_many(const std::function<Wide(const Wide&)>& f, std::span<const double> points,
                      const std::function<void(std::size_t, const Wide&)>& take);

}  // namespace milne::reference
