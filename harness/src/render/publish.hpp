// What a person sees of a report. All of it is a function of the report alone.
#pragma once

#include <string>

#include "model/report.hpp"

namespace milne::harness::render {

enum class Plots { drawn, left_out };

/// Writes index.html, plots/ and tables/ into the folder, and removes what only an earlier call
/// wrote there. Without gnuplot it says what to install, and writes all but the pictures.
void publish(const Report& report, const std::string& folder, Plots plots = Plots::drawn);

/// The report at a glance, for a terminal of 100 columns. It stays short however large the sweep.
std::string summary_text(const Report& report);

}  // namespace milne::harness::render
