// Axes, titles and keys, placed so that nothing covers anything else.
#pragma once

#include "model/results.hpp"
#include "render/figures/figure.hpp"

namespace milne::harness::render {

/// More solvers than this cannot be told apart, and a figure shows only the first.
inline constexpr std::size_t most_traces = 24;

/// The least and the greatest of the positive values that it has seen.
struct Extent {
  double least = 0;
  double most = 0;

  void include(double value);
  bool empty() const { return most == 0; }
};

/// Ticks at powers of ten, at least `spacing` apart on an axis of this length.
std::vector<Tick> decade_ticks(double from, double to, double length, double spacing);

/// Whole decades that hold the errors.
Axis error_axis(Extent errors, double length);

Axis unknowns_axis(Extent unknowns, double length);
Axis time_axis(Extent seconds, double length);

/// The same axis with its ticks unlabelled.
Axis unlabelled(Axis axis);

/// Abridged to fit, even in a wide font.
std::string fitted(const std::string& text, double width);

/// A figure of one column with a title, the names of its axes, and one empty panel.
Figure framed(std::string stem, std::string caption, const std::string& title, const char* x_name,
              const char* y_name);

/// The solver's name, and the remark in brackets.
KeyEntry key_entry(const Results& results, std::size_t solver, const std::string& remark = "");

/// Sets the entries, and one for the floor, in the spare box if they fit there. Otherwise they go
/// below all else, and the figure grows.
void add_key(Figure& figure, std::vector<KeyEntry> entries, const Box& spare = {});

}  // namespace milne::harness::render
