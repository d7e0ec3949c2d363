#include "model/search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/text.hpp"
#include "model/probes.hpp"

namespace milne::harness::inline model {
namespace {

// These are empirical: bench_search measures what they achieve.
constexpr int survey_parts = 3;          // Into which the survey splits each gap between probes.
constexpr std::ptrdiff_t near_gaps = 8;  // On each side of the worst place,
constexpr int near_parts = 32;           // and their parts.
constexpr double steepest_step = 1.15;   // The factor by which |Q| may change from depth to depth.
constexpr double near_floor = 4;         // Within this factor of the floor,
constexpr int floor_parts = 6;           // each gap is split further.
constexpr int most_halvings = 12;
constexpr std::size_t most_halved = 3000;
constexpr double sharpest_peak = 0.7;  // A peak may rise by this share of its drop to a neighbour.
constexpr std::size_t most_peaks = 30;
constexpr std::size_t peak_depths = 600;  // Shared among the peaks of one call.
constexpr int most_peak_parts = 64;
constexpr double settled = 1.02;  // A gain below this factor is not worth another call.
constexpr int most_refinements = 4;
constexpr double rounding = 2e-14;  // Below this the peaks are noise.

// Evenly, but each moved a little, so that no regular mesh has its nodes at all of them.
void split_gap(double from, double to, int parts, std::vector<double>& depths) {
  for (int i = 1; i < parts; ++i) {
    const double shift = (golden_phase(static_cast<int>(depths.size())) - 0.5) / 2;
    depths.push_back(std::min(to, from + (to - from) * (i + shift) / parts));
  }
}

// A relative error peaks where Q fades or dips, which in a thick slab may lie wholly between two
// probes. Gaps are halved until they follow |Q| down to the floor.
void follow_the_solution(const Reference& reference, const Comparison& seen,
                         std::vector<double>& depths) {
  struct Gap {
    double from, to, q_from, q_to;
  };
  const std::vector<double>& probes = seen.measurement().support.places;
  const double floor = reference.floor(probes, seen.exact());
  std::vector<Gap> gaps;
  for (std::size_t i = 1; i < probes.size(); ++i)
    gaps.push_back({probes[i - 1], probes[i], seen.exact()[i - 1], seen.exact()[i]});
  const std::size_t limit = depths.size() + most_halved;
  for (int round = 0; round < most_halvings && !gaps.empty() && depths.size() < limit; ++round) {
    const auto middles =
        mapped(gaps, [](const Gap& gap) { return std::midpoint(gap.from, gap.to); });
    const std::vector<double> q = reference.exact(seen.measurement().quantity, {middles});
    std::vector<Gap> steep;
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      const auto [least, most] =
          std::minmax({std::abs(gaps[i].q_from), std::abs(q[i]), std::abs(gaps[i].q_to)});
      if (most <= steepest_step * std::max(least, floor / near_floor)) continue;
      depths.push_back(middles[i]);
      // Where Q meets the floor the error peaks sharply, and may swing from cell to cell.
      if (most < near_floor * floor) split_gap(gaps[i].from, gaps[i].to, floor_parts, depths);
      steep.push_back({gaps[i].from, middles[i], gaps[i].q_from, q[i]});
      steep.push_back({middles[i], gaps[i].to, q[i], gaps[i].q_to});
    }
    gaps = std::move(steep);
  }
}

// A peak is in doubt while the errors beside it differ so much that it may hide a higher one.
void refine_doubtful_peaks(const Comparison& seen, std::vector<double>& depths) {
  const std::vector<double>& places = seen.measurement().support.places;
  const double largest = std::max(rounding, seen.error_at(seen.worst()));
  std::vector<std::pair<double, std::size_t>> peaks;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double error = seen.error_at(i);
    const double above = i > 0 ? seen.error_at(i - 1) : error;
    const double below = i + 1 < places.size() ? seen.error_at(i + 1) : error;
    const double possible = error + sharpest_peak * (error - std::min(above, below));
    if (error >= std::max(above, below) && possible > settled * largest)
      peaks.emplace_back(error, i);
  }
  std::sort(peaks.rbegin(), peaks.rend());
  peaks.resize(std::min(peaks.size(), most_peaks));
  for (const auto& [error, i] : peaks) {
    const int parts = std::min(most_peak_parts, static_cast<int>(peak_depths / 2 / peaks.size()));
    if (i > 0) split_gap(places[i - 1], places[i], parts, depths);
    if (i + 1 < places.size()) split_gap(places[i], places[i + 1], parts, depths);
  }
}

// Of two values at one depth, which only a random solver makes differ, the earlier stays.
Measurement united(const Measurement& earlier, const Measurement& later) {
  Measurement both{earlier.quantity, Support{}, {}};
  const std::vector<double>& old_places = earlier.support.places;
  const std::vector<double>& places = later.support.places;
  for (std::size_t i = 0, j = 0; i < old_places.size();) {
    const bool is_new = j < places.size() && places[j] < old_places[i];
    both.support.places.push_back(is_new ? places[j] : old_places[i]);
    both.values.push_back(is_new ? later.values[j] : earlier.values[i++]);
    if (j < places.size() && places[j] == both.support.places.back()) ++j;
  }
  return both;
}

}  // namespace

Search::Search(Reference reference)
    : reference_(std::move(reference)),
      probes_(probes_for(reference_.problem())),
      depths_(probes_) {}

void Search::take(std::vector<double> values) {
  Measurement latest{quantities().front(), Support{}, std::move(values)};
  std::swap(latest.support.places, depths_);
  if (!seen_) {
    at_probes_ = seen_.emplace(reference_, std::move(latest)).errors();
    for (std::size_t i = 1; i < probes_.size(); ++i)
      split_gap(probes_[i - 1], probes_[i], survey_parts, depths_);
    follow_the_solution(reference_, *seen_, depths_);
  } else {
    const double before = errors().max;
    seen_ = Comparison(reference_, united(seen_->measurement(), latest));
    if (++refinements_ == most_refinements || (refinements_ > 0 && errors().max < settled * before))
      return;
  }
  refine_doubtful_peaks(*seen_, depths_);
  if (depths_.empty()) return;
  scan_round_the_worst();
  depths_.insert(depths_.end(), probes_.begin(), probes_.end());
  std::sort(depths_.begin(), depths_.end());
  depths_.erase(std::unique(depths_.begin(), depths_.end()), depths_.end());
}

// An error with a spike in each cell is likely to have its highest near the worst so far.
void Search::scan_round_the_worst() {
  const std::ptrdiff_t worst =
      std::ranges::lower_bound(probes_, *errors().worst_depth) - probes_.begin();
  if (scanned_ && std::abs(worst - *scanned_) <= near_gaps / 2) return;
  scanned_ = worst;
  const std::ptrdiff_t end = std::min(worst + near_gaps, std::ssize(probes_) - 1);
  for (std::ptrdiff_t i = std::max<std::ptrdiff_t>(worst - near_gaps, 0); i < end; ++i)
    split_gap(probes_[i], probes_[i + 1], near_parts, depths_);
}

Errors Search::errors() const {
  Errors errors = at_probes_;
  const std::size_t worst = seen_->worst();
  if (seen_->error_at(worst) > errors.max) {
    errors.max = seen_->error_at(worst);
    errors.worst_depth = seen_->measurement().support.places[worst];
    errors.below_reference = errors.max < reference_.accuracy();
  }
  return errors;
}

}  // namespace milne::harness::inline model
