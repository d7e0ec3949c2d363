#include "present/results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milne/problem.hpp"
#include "present/escape.hpp"

namespace milne::harness {
namespace {

using Positions = std::map<std::string_view, std::size_t>;

// Numbers the names that runs use: first as the report lists them, then as the runs do.
template <class Item>
Positions positions_of(const std::vector<Item>& listed, std::string Item::*name,
                       const std::vector<Run>& runs, std::string Run::*use) {
  Positions used;
  for (const Run& run : runs) used.try_emplace(run.*use);
  Positions positions;
  for (const Item& item : listed) {
    if (used.contains(item.*name)) positions.try_emplace(item.*name, positions.size());
  }
  for (const Run& run : runs) positions.try_emplace(run.*use, positions.size());
  return positions;
}

// "0.01", "2000", "1e-8", "2e8".
std::string compact(double value) {
  const double power = std::floor(std::log10(value));
  if (!std::isfinite(power) || (power >= -3 && power < 5)) return fmt::format("{:.10g}", value);
  return fmt::format("{:.10g}e{}", value / std::pow(10, power), power);
}

}  // namespace

const Run* Curve::finest() const {
  const auto found =
      std::find_if(runs.rbegin(), runs.rend(), [](const Run* run) { return run->error; });
  return found == runs.rend() ? nullptr : *found;
}

const Run* Curve::best() const {
  const Run* found = nullptr;
  for (const Run* run : runs) {
    if (run->error && (found == nullptr || run->error->max < found->error->max)) found = run;
  }
  return found;
}

const Run* Curve::first_failure() const {
  const auto found = std::find_if(runs.begin(), runs.end(),
                                  [](const Run* run) { return is_failure(run->status); });
  return found == runs.end() ? nullptr : *found;
}

bool Curve::fails_to_converge() const {
  return behaviour() == Behaviour::stalled || behaviour() == Behaviour::diverging;
}

std::optional<double> Curve::order() const {
  return series != nullptr && !fails_to_converge() ? series->order : std::nullopt;
}

const Curve* CaseResults::curve_of(std::size_t solver) const {
  const auto found = std::partition_point(
      curves.begin(), curves.end(), [&](const Curve& curve) { return curve.solver < solver; });
  return found != curves.end() && found->solver == solver ? &*found : nullptr;
}

std::string CaseResults::title() const {
  return problem != nullptr ? name + ": " + problem_text(*problem) : name;
}

double CaseResults::accuracy() const {
  return problem != nullptr ? problem->reference_accuracy.value_or(0) : 0;
}

double CaseResults::proven_error(const Run& run) const {
  return std::max(run.error->max, accuracy());
}

bool CaseResults::ends_at_floor(const Curve& curve) const {
  constexpr double rounding_level = 2e-12;
  const Run* finest = curve.finest();
  return finest != nullptr && finest->error->max <= std::max(rounding_level, accuracy());
}

std::vector<const CaseResults*> Results::featured() const {
  constexpr std::size_t few = 12;
  std::vector<const CaseResults*> chosen;
  for (const CaseResults& item : cases) {
    if (chosen.size() < 2 * few && (cases.size() <= few || !item.in_grid()))
      chosen.push_back(&item);
  }
  return chosen;
}

Results results_of(const Report& report) {
  const Positions solvers = positions_of(report.solvers, &Solver::label, report.runs, &Run::solver);
  const Positions cases = positions_of(report.cases, &Case::name, report.runs, &Run::case_name);
  Results results;
  results.solvers.resize(solvers.size());
  results.cases.resize(cases.size());
  for (std::size_t i = 0; i < report.solvers.size(); ++i) {
    const auto found = solvers.find(report.solvers[i].label);
    if (found != solvers.end() && found->second == results.looks.size()) results.looks.push_back(i);
  }
  for (std::size_t i = report.solvers.size(); results.looks.size() < solvers.size(); ++i) {
    results.looks.push_back(i);
  }
  for (const auto& [name, position] : solvers) results.solvers[position] = name;
  for (const auto& [name, position] : cases) results.cases[position].name = name;
  for (const Case& item : report.cases) {
    if (cases.contains(item.name)) results.cases[cases.at(item.name)].problem = &item;
  }

  std::map<std::pair<std::size_t, std::size_t>, Curve> curves;
  for (const Run& run : report.runs) {
    curves[{cases.at(run.case_name), solvers.at(run.solver)}].runs.push_back(&run);
    results.timed = results.timed || run.seconds;
  }
  results.ranked_by_time =
      results.timed && std::all_of(report.runs.begin(), report.runs.end(), [](const Run& run) {
        return run.seconds || !run.error || run.size == 0;
      });
  for (const Series& series : report.series) {
    if (!cases.contains(series.case_name) || !solvers.contains(series.solver)) continue;
    const auto found = curves.find({cases.at(series.case_name), solvers.at(series.solver)});
    if (found != curves.end()) found->second.series = &series;
  }
  for (auto& [place, curve] : curves) {
    curve.solver = place.second;
    std::sort(curve.runs.begin(), curve.runs.end(),
              [](const Run* one, const Run* other) { return one->size < other->size; });
    results.cases[place.first].curves.push_back(std::move(curve));
  }
  return results;
}

std::size_t unknowns_of(const Run& run) { return run.unknowns.value_or(run.size); }

std::string problem_text(const Case& item) {
  const bool nearly_one = item.epsilon > 0 && item.epsilon < 0.01;
  std::string text =
      fmt::format("{} = {}, b = {}", nearly_one ? "ε" : "a",
                  compact(nearly_one ? item.epsilon : item.albedo), compact(item.thickness));
  if (item.kernel != Kernel().text()) text += ", " + item.kernel;
  if (item.source != Source().text()) text += ", " + item.source;
  return text;
}

std::string status_text(const Run& run, std::size_t longest) {
  if (run.status == Status::ok || run.message.empty()) return name_of(run.status);
  return name_of(run.status) + ": " + abridged(run.message, longest);
}

}  // namespace milne::harness
