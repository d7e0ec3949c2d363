// The search behind a diagnosis.
#pragma once

#include "import/score/score.hpp"

namespace milne::harness::import {

/// A way to understand a table, and the error that it gives.
struct Fit {
  Reference reference;
  Reading reading;
  double error = 0;
  bool on_all_rows = false;  ///< Otherwise the error is that of a sample.
};

/// The simplest one that does far better than `given`. The sample always holds `worst`, an index
/// into the numbers.
std::optional<Fit> better_fit(const Table& table, const Numbers& numbers, const Fit& given,
                              std::size_t worst);

}  // namespace milne::harness::import
