#include "import/score/score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace milne::harness::import {

int Score::correct_digits() const {
  const double error = std::max({errors.max, reference.accuracy(), 1e-16});
  return std::max(0, static_cast<int>(std::floor(-std::log10(error))));
}

Score score_of(const Table& table, const Columns& columns, const Reference& reference,
               double scale) {
  Points points = points_of(table, columns, reference.problem().thickness());
  const double unit = columns.quantity.unit(reference.problem());
  if (unit == 0) {
    throw InputError(
        fmt::format("at albedo 1, {} is zero at every depth; if {} holds Q, give --quantity Q",
                    columns.quantity.name, table.column_label(columns.value)));
  }
  std::vector<double> values = points.values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = values[i] / scale / unit;
    if (!std::isfinite(values[i])) {
      table.refuse(points.rows[i], "the value overflows when --scale and epsilon are divided out");
    }
  }
  Comparison comparison(reference, {columns.quantity, {points.depths, true}, std::move(values)});
  const Errors errors = comparison.errors();
  const std::size_t worst = comparison.worst();
  return {table,  reference, columns, scale, std::move(points), std::move(comparison),
          errors, worst};
}

}  // namespace milne::harness::import
