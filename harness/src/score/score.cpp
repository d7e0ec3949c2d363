#include "score/score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace milne::harness {
namespace {

// Which side a code reports at a jump of the free term is its own convention, and some give both.
void take_nearer_side_of_jumps(const Problem& problem, const Solution& solution,
                               const std::vector<double>& depths, const std::vector<double>& values,
                               std::vector<double>& exact) {
  for (const double jump : problem.source().breaks()) {
    const auto [first, last] = std::equal_range(depths.begin(), depths.end(), jump);
    if (first == last) continue;
    const double above = solution.at(std::array{std::nextafter(jump, 0.0)}).front();
    for (auto i = first - depths.begin(); i < last - depths.begin(); ++i) {
      if (std::abs(values[i] - above) < std::abs(values[i] - exact[i])) exact[i] = above;
    }
  }
}

}  // namespace

int Score::correct_digits() const {
  const double error = std::max({errors.max, yardstick.accuracy(), 1e-16});
  return std::max(0, static_cast<int>(std::floor(-std::log10(error))));
}

Score score_of(const Table& table, const Columns& columns, const Problem& problem, const Slab& slab,
               double scale) {
  Points points = points_of(table, columns, problem.thickness());
  const Solution solution(problem, slab, columns.quantity);
  if (solution.unit() == 0) {
    throw InputError(
        fmt::format("at albedo 1, {} is zero at every depth; if {} holds Q, give --quantity Q",
                    name_of(columns.quantity), table.column_label(columns.value)));
  }
  std::vector<double> values = points.values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = values[i] / scale / solution.unit();
    if (!std::isfinite(values[i])) {
      table.refuse(points.rows[i], "the value overflows when --scale and epsilon are divided out");
    }
  }
  std::vector<double> exact = solution.at(points.depths);
  take_nearer_side_of_jumps(problem, solution, points.depths, values, exact);
  Yardstick yardstick(problem, points.depths, exact, slab.accuracy());
  const Errors errors = yardstick.errors(values);
  std::size_t worst = 0;
  while (yardstick.error_at(worst, values[worst]) < errors.max) ++worst;
  return {table,
          problem,
          slab,
          columns,
          scale,
          std::move(points),
          solution,
          std::move(values),
          std::move(exact),
          std::move(yardstick),
          errors,
          worst};
}

}  // namespace milne::harness
