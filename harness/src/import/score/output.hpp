// A series of verdicts, often of one alone, as a person and a script each take it.
#pragma once

#include "import/score/series.hpp"

namespace milne::harness::import {

/// `fitted` has their order.
std::string verdict_text(std::span<const Verdict> series, const Series& fitted);
std::string verdict_json(std::span<const Verdict> series, const Series& fitted);

/// Every row with its error, in the order and the units of its file.
std::string rows_csv(std::span<const Verdict> series);

}  // namespace milne::harness::import
