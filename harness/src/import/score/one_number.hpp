// Fitting one number, and then finding the one that a person would have typed.
#pragma once

#include <functional>

namespace milne::harness::import {

/// Where the error is least, from 0 to about `steps` times `step`: a scan, and then a
/// golden-section search round the best step.
double place_of_least(const std::function<double(double)>& error_at, double step, int steps);

/// The simplest number that suits: a round one, or a constant that conventions differ by.
double simplest_near(double number, const std::function<bool(double)>& suits);

}  // namespace milne::harness::import
