#include "import/score/mixups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace milne::harness::import {
namespace {

constexpr std::size_t sample_size = 32;

// Empirical: a reading is proposed if it lowers the error by this factor, to below that error.
// A factor fitted to the values explains more by chance, and must do much better.
constexpr double least_gain = 3;
constexpr double least_fitted_gain = 30;
constexpr double plausible_error = 0.3;

// Another albedo needs another exact solution, which is not worth its time for a smaller error.
constexpr double gross_error = 1e-3;

// Depths ascend; values are as in the file.
struct Sample {
  std::vector<double> depths;
  std::vector<double> values;
};

struct Reading {
  double error;
  Note note;
};

Sample sample_of(const Score& score) {
  Sample sample;
  const std::size_t count = score.values().size();
  for (std::size_t i = 0; i < count; ++i) {
    if (i % (1 + count / sample_size) == 0 || i == score.worst || i + 1 == count) {
      sample.depths.push_back(score.points.depths[i]);
      sample.values.push_back(score.points.values[i]);
    }
  }
  return sample;
}

// error.max over the sample, were it this quantity times `scale`.
double error_as(Sample sample, const Reference& reference, const Quantity& quantity, double scale) {
  for (double& value : sample.values) value = value / scale / quantity.unit(reference.problem());
  const Comparison comparison(reference, {quantity, {sample.depths}, sample.values});
  return comparison.error_at(comparison.worst());
}

void try_other_quantities(const Score& score, const Sample& sample,
                          std::vector<Reading>& readings) {
  for (const Quantity& other : quantities()) {
    if (other == score.columns.quantity || other.unit(score.problem()) == 0) continue;
    const double error = error_as(sample, score.reference, other, score.scale);
    readings.push_back(
        {error,
         {"quantity", fmt::format("The values look like {0} rather than {1}: as {0} their error is "
                                  "about {2:.1e}. If so, give --quantity {0}.",
                                  other.name, score.columns.quantity.name, error)}});
  }
}

void try_other_face(const Score& score, Sample sample, std::vector<Reading>& readings) {
  const double thickness = score.problem().thickness().value();
  if (std::isinf(thickness)) return;
  for (double& depth : sample.depths) depth = thickness - depth;
  std::reverse(sample.depths.begin(), sample.depths.end());
  std::reverse(sample.values.begin(), sample.values.end());
  const double error = error_as(sample, score.reference, score.columns.quantity, score.scale);
  readings.push_back({error,
                      {"direction", fmt::format("The depths seem to run from the far face: so "
                                                "read, the error is about {:.1e}.",
                                                error)}});
}

void try_swapped_columns(const Score& score, const Sample& sample, std::vector<Reading>& readings) {
  const auto [least, most] = std::minmax_element(sample.values.begin(), sample.values.end());
  if (*least < 0 || *most > score.problem().thickness().value()) return;
  const double error = error_as({sample.values, sample.depths}, score.reference,
                                score.columns.quantity, score.scale);
  readings.push_back(
      {error,
       {"columns", fmt::format("The columns seem to be swapped: with --depth-column {} "
                               "--value-column {} the error is about {:.1e}.",
                               score.columns.value + 1, score.columns.depth + 1, error)}});
}

void try_exchanged_albedo(const Score& score, const Sample& sample,
                          std::vector<Reading>& readings) {
  if (score.errors.max < gross_error) return;
  const Problem& given = score.problem();
  try {
    const Problem problem(Albedo::from_epsilon(given.albedo().a()), given.thickness(),
                          given.kernel(), given.source());
    if (score.columns.quantity.unit(problem) == 0) return;
    const double error = error_as(sample, Reference(problem), score.columns.quantity, score.scale);
    const double a = given.albedo().a().value();
    const double epsilon = given.albedo().epsilon().value();
    const std::string flag =
        a < epsilon ? fmt::format("--epsilon {}", a) : fmt::format("--albedo {}", epsilon);
    readings.push_back(
        {error,
         {"albedo", fmt::format("The albedo and epsilon seem to be exchanged: with {} the "
                                "error is about {:.1e}.",
                                flag, error)}});
  } catch (const InputError&) {
    return;  // The exchanged problem has no solution, so it is not the one that was meant.
  }
}

// Q and S differ by a factor alone, so that in unknown units they cannot be told apart.
std::optional<Reading> other_units(const Score& score, const Sample& sample,
                                   const Quantity& quantity) {
  const double unit = quantity.unit(score.problem());
  if (unit == 0 || sample.depths.size() < 3) return std::nullopt;
  std::vector<double> ratios = score.reference.exact(quantity, {sample.depths});
  for (std::size_t i = 0; i < ratios.size(); ++i) {
    ratios[i] = ratios[i] != 0 ? sample.values[i] / ratios[i] / unit : 0;
  }
  const auto middle = ratios.begin() + std::ssize(ratios) / 2;
  std::nth_element(ratios.begin(), middle, ratios.end());
  const double factor = *middle;
  // An iteration that stops early is off by a nearly constant few percent.
  if (!std::isnormal(factor) || factor < 0 || std::abs(std::log(factor / score.scale)) < 0.2) {
    return std::nullopt;
  }
  const double error = error_as(sample, score.reference, quantity, factor);
  const double epsilon = score.problem().albedo().epsilon().value();
  const std::string as_s = quantity.name == "Q" && epsilon > 0
                               ? fmt::format(", or {:.6g} times S", factor / epsilon)
                               : "";
  return Reading{
      error,
      {"scale", fmt::format("To within {:.1e}, the values are {:.6g} times {}{}. If they "
                            "are in physical units, give --quantity, and the Planck "
                            "function as --scale.",
                            error, factor, quantity.name, as_s)}};
}

}  // namespace

std::optional<Note> likely_mixup(const Score& score) {
  if (score.errors.max < 1000 * score.reference.accuracy()) return std::nullopt;
  const Sample sample = sample_of(score);
  std::vector<Reading> readings;
  try_other_quantities(score, sample, readings);
  try_other_face(score, sample, readings);
  try_swapped_columns(score, sample, readings);
  try_exchanged_albedo(score, sample, readings);

  std::optional<Note> best;
  double least = score.errors.max;
  for (const Reading& reading : readings) {
    if (reading.error < std::min({least, score.errors.max / least_gain, plausible_error})) {
      least = reading.error;
      best = reading.note;
    }
  }
  const Quantity given = score.columns.quantity;
  for (const Quantity& quantity : {given, quantities()[given.name == "J" ? 1 : 2]}) {
    const std::optional<Reading> reading = other_units(score, sample, quantity);
    if (reading && reading->error < std::min(least, 1.0) / least_fitted_gain &&
        (!best || least > plausible_error / least_fitted_gain)) {
      least = reading->error;
      best = reading->note;
    }
  }
  return best;
}

}  // namespace milne::harness::import
