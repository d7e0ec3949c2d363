// Whether the standard errors of a measurement explain its errors. docs/score.md states the rule
// and how often it errs.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace milne::harness::inline model {

/// A deviation is the distance of a value from the exact one, in standard errors.
struct Noise {
  double largest_deviation = 0;
  double rms_deviation = 0;
  double limit = 0;   ///< The largest deviation that noise explains.
  double excess = 0;  ///< error.max after that much is taken off each row: 0 for a correct code.
  double level = 0;   ///< The median standard error, relative as the errors are.
};

/// A standard error from ten batches is often half its true size. So each is raised to the median
/// of those around it, but at most doubled.
std::vector<double> steadied(std::span<const double> standard_errors);

/// All three are for the same rows, and `sizes` are what their errors are relative to. An error
/// within `accuracy`, that of the reference, counts as none.
Noise noise_in(std::span<const double> errors, std::span<const double> standard_errors,
               std::span<const double> sizes, double accuracy);

}  // namespace milne::harness::inline model
