#include "ng.hpp"

#include <cmath>
#include <utility>

#include "milne/toolkit/dense.hpp"
#include "vectors.hpp"

namespace milne::transport {
namespace {

using toolkit::dot;
using Column = std::vector<double>;

// The c that minimises |target - sum of c[j] columns[j]|, by modified Gram-Schmidt. It leaves out
// the columns from the first one that is independent of its forerunners only by rounding.
std::vector<double> least_squares(std::vector<Column> columns, Column target) {
  constexpr double least_independence = 1e-8;
  std::vector<Column> triangle;  // by columns, with a unit diagonal
  std::vector<double> squares;
  std::vector<double> solution;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const double before = dot(columns[j], columns[j]);
    Column projections(j);
    for (std::size_t i = 0; i < j; ++i) {
      projections[i] = dot(columns[i], columns[j]) / squares[i];
      add_scaled(columns[j], -projections[i], columns[i]);
    }
    squares.push_back(dot(columns[j], columns[j]));
    if (!(squares[j] > least_independence * least_independence * before)) break;
    triangle.push_back(std::move(projections));
    solution.push_back(dot(columns[j], target) / squares[j]);
    add_scaled(target, -solution[j], columns[j]);
  }
  for (std::size_t j = solution.size(); j-- > 0;) {
    for (std::size_t i = 0; i < j; ++i) solution[i] -= triangle[j][i] * solution[j];
  }
  return solution;
}

}  // namespace

NgAcceleration::NgAcceleration(std::size_t order, std::vector<double> weights)
    : order_(order), root_weights_(std::move(weights)) {
  for (double& weight : root_weights_) weight = std::sqrt(weight);
}

void NgAcceleration::advance(std::span<double> iterate, std::span<const double> change) {
  if (order_ == 0) return;
  changes_.emplace_back(change.begin(), change.end());
  if (changes_.size() <= order_) return;

  Column target(change.size());
  std::vector<Column> differences(order_, Column(change.size()));  // newest first
  for (std::size_t i = 0; i < change.size(); ++i) {
    const double weight = root_weights_[i];
    target[i] = weight * change[i];
    for (std::size_t j = 0; j < order_; ++j) {
      differences[j][i] = weight * (changes_[order_ - j][i] - changes_[order_ - j - 1][i]);
    }
  }
  const std::vector<double> steps = least_squares(std::move(differences), std::move(target));
  for (std::size_t j = 0; j < steps.size(); ++j) {
    add_scaled(iterate, -steps[j], changes_[order_ - j]);
  }
  changes_.clear();
}

}  // namespace milne::transport
