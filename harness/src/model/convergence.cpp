#include "model/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace milne::harness::inline model {
namespace {

// The thresholds are empirical.
constexpr double rounding_floor = 2e-14;    // An error below this says nothing about order.
constexpr double rounding_plateau = 2e-12;  // Nor does one that has stopped falling below this.
constexpr double no_digits = 0.5;           // An error above this has not begun to converge.
constexpr double level_order = 0.15;
constexpr double steady_ratio = 1.25;  // Of two successive orders.

double order_between(const Sample& coarse, const Sample& fine) {
  return (std::log(coarse.error) - std::log(fine.error)) /
         std::log(fine.unknowns / coarse.unknowns);
}

// Ascending in unknowns, each count once, with errors no lower than the floor.
std::vector<Sample> tidied(std::vector<Sample> samples, double floor) {
  std::stable_sort(samples.begin(), samples.end(), [](const Sample& one, const Sample& other) {
    return one.unknowns < other.unknowns;
  });
  std::vector<Sample> tidy;
  for (const Sample& sample : samples) {
    if (!tidy.empty() && tidy.back().unknowns == sample.unknowns) tidy.pop_back();
    if (sample.unknowns > 0) tidy.push_back({sample.unknowns, std::max(sample.error, floor)});
  }
  return tidy;
}

// How many samples come before those at the end that rounding limits.
std::size_t count_above_rounding(const std::vector<Sample>& samples, double floor) {
  const double plateau = std::max(rounding_plateau, floor);
  std::size_t first = samples.size();
  for (std::size_t i = samples.size(); i-- > 0 && samples[i].error <= plateau;) {
    const bool stops_falling = i + 1 < samples.size() && samples[i + 1].error > floor &&
                               order_between(samples[i], samples[i + 1]) < 0.5;
    if (samples[i].error <= floor || stops_falling) first = i;
  }
  // A last sample that has only just met the plateau shows as a sudden loss of order.
  if (first == samples.size() && first >= 3 && samples.back().error <= plateau &&
      steady_ratio * order_between(samples[first - 2], samples[first - 1]) <
          order_between(samples[first - 3], samples[first - 2])) {
    --first;
  }
  return first;
}

// The order between close sizes is mostly noise: meshes change by whole panels, and the probes
// meet the error's peaks by chance. This keeps the last sample, and as wide a spacing as leaves
// three.
std::vector<Sample> spaced_out(std::span<const Sample> samples) {
  for (const double ratio : {1.8, 1.4}) {
    std::vector<Sample> kept;
    for (std::size_t i = samples.size(); i-- > 0;) {
      if (!kept.empty() && ratio * samples[i].unknowns > kept.front().unknowns) continue;
      kept.insert(kept.begin(), samples[i]);
    }
    if (kept.size() >= 3) return kept;
  }
  return {samples.begin(), samples.end()};
}

struct Line {
  double order;
  double worst_miss;  // In the logarithm of the error.
};

Line least_squares(std::span<const Sample> samples) {
  const auto count = static_cast<double>(samples.size());
  double mean_x = 0;
  double mean_y = 0;
  for (const Sample& sample : samples) {
    mean_x += std::log(sample.unknowns) / count;
    mean_y += std::log(sample.error) / count;
  }
  double xx = 0;
  double xy = 0;
  for (const Sample& sample : samples) {
    const double x = std::log(sample.unknowns) - mean_x;
    xx += x * x;
    xy += x * (std::log(sample.error) - mean_y);
  }
  Line line{-xy / xx, 0};
  for (const Sample& sample : samples) {
    const double fitted = mean_y - line.order * (std::log(sample.unknowns) - mean_x);
    line.worst_miss = std::max(line.worst_miss, std::abs(std::log(sample.error) - fitted));
  }
  return line;
}

// Root-exponential convergence raises the order only slowly, but at every step.
bool is_rising(const std::vector<double>& orders) {
  const double latest = orders.back();
  const double previous = orders[orders.size() - 2];
  if (latest < *std::max_element(orders.begin(), orders.end())) return false;
  // An algebraic scheme that is still settling rises too, so one rise alone must be steeper.
  const double least_rise = orders.size() == 2 ? 1.4 : steady_ratio;
  if (latest >= least_rise * previous && previous >= 1 && latest >= 2.5) return true;
  return orders.size() >= 3 && latest >= 5 && latest > 1.1 * previous &&
         previous > 1.1 * orders[orders.size() - 3];
}

Convergence judge_falling(std::span<const Sample> samples, const std::vector<double>& orders) {
  const double latest = orders.back();
  const double previous = orders[orders.size() - 2];
  if (is_rising(orders)) return {Behaviour::spectral, latest};
  const bool steady = latest < steady_ratio * previous && previous < steady_ratio * latest;
  if (steady) return {Behaviour::algebraic, least_squares(samples.last(3)).order};
  // Orders that wobble from size to size may still follow one line over a longer run.
  if (samples.size() >= 4) {
    const std::span<const Sample> run = samples.last(std::min<std::size_t>(samples.size(), 5));
    const Line line = least_squares(run);
    const double fall = std::log(run.front().error / run.back().error);
    if (line.order > level_order && line.worst_miss < 0.1 * fall) {
      return {Behaviour::algebraic, line.order};
    }
  }
  return {};
}

Convergence judge_above_rounding(std::span<const Sample> all) {
  if (all.size() < 3) return {};
  const double error = all.back().error;
  double least = error;
  for (const Sample& sample : all) least = std::min(least, sample.error);
  if (error > 2 * least && order_between(all[all.size() - 2], all.back()) < level_order) {
    return {Behaviour::diverging, {}};
  }

  const std::vector<Sample> samples = spaced_out(all);
  std::vector<double> orders;
  for (std::size_t i = 1; i < samples.size(); ++i) {
    orders.push_back(order_between(samples[i - 1], samples[i]));
  }
  const double latest = orders.back();
  const double previous = orders[orders.size() - 2];
  if (latest < -level_order && previous < -level_order) return {Behaviour::diverging, {}};
  const bool levels_off = latest < 0.5 && 3 * latest < previous;
  if (latest < level_order || levels_off || error > no_digits) return {Behaviour::stalled, {}};
  if (error > least) return {};
  return judge_falling(samples, orders);
}

}  // namespace

Convergence judge_convergence(std::vector<Sample> samples, double reference_accuracy) {
  const double floor = std::max(rounding_floor, reference_accuracy);
  samples = tidied(std::move(samples), floor);
  const std::size_t count = count_above_rounding(samples, floor);
  // The first error at rounding is only a bound. It can show that the order rose, and no more.
  if (count < samples.size()) {
    const Convergence with_bound = judge_above_rounding(std::span(samples).first(count + 1));
    if (with_bound.behaviour == Behaviour::spectral) return with_bound;
  }
  return judge_above_rounding(std::span(samples).first(count));
}

void fit_series(Report& report) {
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> positions;
  std::vector<Series> fitted;
  std::vector<std::vector<Sample>> samples;
  for (const Run& run : report.runs) {
    const auto [entry, is_new] = positions.try_emplace({run.solver, run.case_name}, fitted.size());
    if (is_new) {
      fitted.push_back({run.solver, run.case_name, {}, Behaviour::unknown, {}});
      samples.emplace_back();
    }
    if (run.error) {
      samples[entry->second].push_back({static_cast<double>(unknowns_of(run)), run.error->max});
    }
  }
  for (Series& old : report.series) {
    const auto entry = positions.find({old.solver, old.case_name});
    if (entry == positions.end() || !old.profile) continue;
    std::optional<Profile>& profile = fitted[entry->second].profile;
    if (!profile || profile->size < old.profile->size) profile = std::move(old.profile);
  }
  std::map<std::string_view, double> accuracies;
  for (const Case& item : report.cases) accuracies[item.name] = item.reference_accuracy.value_or(0);
  for (std::size_t i = 0; i < fitted.size(); ++i) {
    const Convergence verdict = judge_convergence(samples[i], accuracies[fitted[i].case_name]);
    fitted[i].behaviour = verdict.behaviour;
    fitted[i].order = verdict.order;
  }
  report.series = std::move(fitted);
}

}  // namespace milne::harness::inline model
