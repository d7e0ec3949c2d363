#include "import/score/points.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/text.hpp"

namespace milne::harness::import {
namespace {

// A depth of 1 in a slab of 0.6 is a mistake, whatever one digit allows.
constexpr double largest_overshoot = 0.05;

// A mesh computed in doubles may end a few units of their last place beyond the face, and one in
// single precision ends on the thickness as that type holds it.
bool rounds_from(double thickness, double depth, const Precision& precision) {
  const double rounding = std::min(precision.rounding_of(depth), largest_overshoot * thickness) +
                          4 * std::numeric_limits<double>::epsilon() * thickness;
  return depth - thickness <= rounding ||
         std::abs(depth - static_cast<float>(thickness)) <= rounding;
}

[[noreturn]] void refuse_depth(const Table& table, const Columns& columns, std::size_t row,
                               const Decimal& thickness) {
  const std::string_view cell = table.cell(row, columns.depth);
  const std::string remedy =
      cell.starts_with('-')
          ? "depths run from 0 at the surface, and are not logarithms"
          : fmt::format("check --thickness, and that {} holds optical depths (--depth-column)",
                        table.column_label(columns.depth));
  table.refuse(row, fmt::format("the depth {} lies outside the slab, 0 to {}; {}", in_quotes(cell),
                                thickness.text(), remedy));
}

}  // namespace

Points points_of(const Table& table, const Columns& columns, const Decimal& thickness) {
  const std::vector<std::vector<Numeral>> numbers = table.numbers({columns.depth, columns.value});
  Points points{{}, {}, {}, Precision(numbers[0]), Precision(numbers[1])};
  std::vector<std::pair<double, std::size_t>> order(table.rows().size());
  for (std::size_t row = 0; row < order.size(); ++row) {
    const double depth = numbers[0][row].value;
    const bool beyond = depth > thickness.value();
    if (depth < 0 || (beyond && !rounds_from(thickness.value(), depth, points.depth_precision))) {
      refuse_depth(table, columns, row, thickness);
    }
    if (beyond) ++points.overshooting;
    order[row] = {beyond ? thickness.value() : std::abs(depth), row};  // -0 is 0.
  }
  if (!std::is_sorted(order.begin(), order.end())) std::sort(order.begin(), order.end());
  for (const auto& [depth, row] : order) {
    points.depths.push_back(depth);
    points.values.push_back(numbers[1][row].value);
    points.rows.push_back(row);
  }
  return points;
}

}  // namespace milne::harness::import
