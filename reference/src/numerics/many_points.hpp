#pragma once

#include <functional>
#include <span>

#include "wide/wide.hpp"

namespace milne::reference {

/// A costly function at ascending points, between whose ends it is smooth. Where the points are
/// many, it is interpolated, if that is seen to hold to a relative 2e-17; elsewhere it is called.
void evaluate_at_many(const std::function<long double(const Wide&)>& f,
                      std::span<const double> points, std::span<long double> values);

}  // namespace milne::reference
