#include "model/convergence.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace milne::harness::inline model {
namespace {

// The thresholds are empirical: bench_verdicts measures how often they mislead.
constexpr double rounding_floor = 2e-14;    // An error below this says nothing about order.
constexpr double rounding_plateau = 2e-12;  // Nor does one that has stopped falling below this.
constexpr double no_digits = 0.5;           // An error above this has not begun to converge.
constexpr double level_order = 0.15;
constexpr double noisy_wobble = 0.3;  // Of the order, from one size to the next.
constexpr std::size_t longest_fit = 7;

// Ascending in unknowns, each count once, with errors no lower than the floor.
std::vector<Sample> tidied(std::vector<Sample> samples, double floor) {
  std::stable_sort(samples.begin(), samples.end(), [](const Sample& one, const Sample& other) {
    return one.unknowns < other.unknowns;
  });
  std::vector<Sample> tidy;
  for (const Sample& sample : samples) {
    if (!tidy.empty() && tidy.back().unknowns == sample.unknowns) tidy.pop_back();
    if (sample.unknowns > 0)
      tidy.push_back({sample.unknowns, std::max(sample.error, floor), sample.size});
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
      1.25 * order_between(samples[first - 2], samples[first - 1]) <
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
  double uncertainty;  // At 95 %, from the scatter about the line.
};

Line least_squares(std::span<const Sample> samples) {
  constexpr std::array<double, longest_fit - 2> students_t{12.71, 4.30, 3.18, 2.78, 2.57};
  const auto count = static_cast<double>(samples.size());
  double mean_x = 0;
  double mean_y = 0;
  for (const Sample& sample : samples) {
    mean_x += std::log(sample.unknowns) / count;
    mean_y += std::log(sample.error) / count;
  }
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (const Sample& sample : samples) {
    const double x = std::log(sample.unknowns) - mean_x;
    const double y = std::log(sample.error) - mean_y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  const double variance = std::max(0.0, yy - xy * xy / xx) / (count - 2) / xx;
  return {-xy / xx, students_t.at(samples.size() - 3) * std::sqrt(variance)};
}

// The last few samples, at least three, and the orders between them.
struct Trend {
  std::vector<Sample> samples;
  std::vector<double> orders;

  explicit Trend(std::span<const Sample> all) : samples(spaced_out(all)) {
    if (samples.size() > longest_fit) samples.erase(samples.begin(), samples.end() - longest_fit);
    for (std::size_t i = 1; i < samples.size(); ++i)
      orders.push_back(order_between(samples[i - 1], samples[i]));
  }

  // Counted back from the latest, which is 0.
  double order(std::size_t back) const { return orders[orders.size() - 1 - back]; }
  double rise(std::size_t back) const { return order(back) - order(back + 1); }

  bool is_steady() const { return std::abs(rise(0)) <= std::min(0.5, 0.15 * std::abs(order(0))); }

  // An order that is settling moves one way. This is the largest move that the next one undoes.
  double wobble() const {
    double largest = 0;
    for (std::size_t back = 0; back + 2 < orders.size(); ++back) {
      const bool has_digits = samples[samples.size() - 4 - back].error < no_digits;
      if (has_digits && rise(back) * rise(back + 1) < 0)
        largest = std::max(largest, std::min(std::abs(rise(back)), std::abs(rise(back + 1))));
    }
    return largest;
  }
};

// The order of an algebraic scheme rises too while it settles, but by less and less.
bool is_spectral(const Trend& trend) {
  return trend.orders.size() >= 3 &&
         trend.order(0) >= std::max(6.0, std::ranges::max(trend.orders)) && trend.order(2) > 0 &&
         trend.rise(1) > 0.05 * trend.order(2) &&
         trend.rise(0) >= std::max(0.95, 0.7 * trend.rise(1));
}

bool diverges(const Trend& trend, std::span<const Sample> all) {
  const double growth = all.back().error / std::ranges::min(all, {}, &Sample::error).error;
  if (growth > 100 && order_between(all[all.size() - 2], all.back()) < level_order) return true;
  if (std::max(trend.order(0), trend.order(1)) > -level_order) return false;
  return trend.wobble() < noisy_wobble &&
         (growth > 50 || std::abs(trend.rise(0)) < -0.1 * trend.order(0));
}

bool stalls(const Trend& trend) {
  const auto last = std::span(trend.samples).last(3);
  if (std::ranges::min(last, {}, &Sample::error).error > no_digits) return true;
  const bool is_level = std::abs(trend.order(0)) < level_order / 3 &&
                        std::abs(trend.order(1)) < level_order / (trend.orders.size() == 2 ? 3 : 1);
  if (is_level && trend.wobble() < noisy_wobble) return true;
  const Line line = least_squares(trend.samples);
  return trend.samples.size() >= 5 && line.order + line.uncertainty < level_order;
}

Convergence judge_above_rounding(std::span<const Sample> all) {
  if (all.size() < 3) return {};
  const Trend trend(all);
  if (diverges(trend, all)) return {Behaviour::diverging};
  if (stalls(trend)) return {Behaviour::stalled};
  if (all.back().error > no_digits) return {};
  if (is_spectral(trend)) return {Behaviour::spectral, trend.order(0), trend.rise(0)};
  Line line = least_squares(std::span(trend.samples).last(3));
  if (trend.is_steady()) {
    // An order that is still settling goes on by about twice its last move.
    line.uncertainty = std::max(2.5 * std::abs(trend.rise(0)), trend.wobble() / 2);
  } else {
    // Orders that wobble may still follow one line. Those that keep moving one way do not.
    if (trend.orders.size() < 3 ||
        (trend.rise(0) * trend.rise(1) > 0 && std::abs(trend.rise(1)) > 0.02 * trend.order(1)))
      return {};
    line = least_squares(trend.samples);
  }
  if (line.order < std::max(level_order, 1.5 * line.uncertainty)) return {};
  return {Behaviour::algebraic, line.order, line.uncertainty};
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

std::vector<std::size_t> sizes_to_decide(std::vector<Sample> samples, double reference_accuracy) {
  constexpr std::size_t deciding_count = 4;
  constexpr std::size_t smallest_size = 4;
  const double floor = std::max(rounding_floor, reference_accuracy);
  samples = tidied(std::move(samples), floor);
  const std::size_t count = count_above_rounding(samples, floor);
  std::vector<std::size_t> sizes;
  if (count == 0) return sizes;
  if (count == samples.size()) {
    for (std::size_t size = 2 * samples.back().size;
         size > 0 && (sizes.size() < 2 || count + sizes.size() < deciding_count); size *= 2)
      sizes.push_back(size);
  } else {  // Larger sizes would only show more rounding.
    for (std::size_t size = samples.front().size / 2;
         size >= smallest_size && count + sizes.size() < deciding_count; size /= 2)
      sizes.insert(sizes.begin(), size);
  }
  return sizes;
}

double order_between(const Sample& coarse, const Sample& fine) {
  return (std::log(coarse.error) - std::log(fine.error)) /
         std::log(fine.unknowns / coarse.unknowns);
}

}  // namespace milne::harness::inline model
