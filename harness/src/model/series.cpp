// A verdict on each series of a report.
#include <algorithm>
#include <map>

#include "model/convergence.hpp"

namespace milne::harness::inline model {
namespace {

using Runs = std::vector<const Run*>;

// The first call of a small run may meet a page fault or an import, so the largest runs decide. The
// factors are empirical: a built-in solver's first call takes up to three times its median.
bool seems_cached(const Runs& runs) {
  const auto gains = [](const Run* run, double factor) {
    return run->seconds && run->seconds->first > factor * run->seconds->median;
  };
  constexpr double least_first_call = 1e-3;
  return !runs.empty() && gains(runs.back(), 10) &&
         runs.back()->seconds->first > least_first_call &&
         (runs.size() == 1 || gains(runs[runs.size() - 2], 3));
}

void judge(Series& series, Runs runs, double accuracy) {
  std::ranges::sort(runs, {}, &Run::size);
  const std::size_t largest_tried = runs.back()->size.value_or(0);
  std::erase_if(runs, [](const Run* run) { return !run->error; });
  // Noise falls with the histories and not with the size, so it has no order.
  if (std::ranges::any_of(runs, [](const Run* run) { return run->noise.has_value(); })) return;
  std::vector<Sample> samples;
  for (const Run* run : runs) {
    samples.push_back(
        {static_cast<double>(unknowns_of(*run)), run->error->max, run->size.value_or(0)});
    series.over_budget = series.over_budget || (run->size && run->unknowns > run->size);
  }
  series.convergence = judge_convergence(samples, accuracy);
  if (series.convergence.behaviour == Behaviour::unknown)
    series.sizes_to_decide = sizes_to_decide(samples, accuracy);
  // Sizes that it has failed or declined are no advice.
  std::erase_if(series.sizes_to_decide, [&](std::size_t size) {
    return size > runs.back()->size && largest_tried > runs.back()->size;
  });
  series.seems_cached = seems_cached(runs);
}

}  // namespace

void fit_series(Report& report) {
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> positions;
  std::vector<Series> fitted;
  std::vector<Runs> runs;
  for (const Run& run : report.runs) {
    const auto [entry, is_new] = positions.try_emplace({run.solver, run.case_name}, fitted.size());
    if (is_new) {
      fitted.push_back({run.solver, run.case_name});
      runs.emplace_back();
    }
    runs[entry->second].push_back(&run);
  }
  for (Series& old : report.series) {
    const auto entry = positions.find({old.solver, old.case_name});
    if (entry == positions.end() || !old.profile) continue;
    std::optional<Profile>& profile = fitted[entry->second].profile;
    if (!profile || profile->size < old.profile->size) profile = std::move(old.profile);
  }
  std::map<std::string_view, double> accuracies;
  for (const Case& item : report.cases) accuracies[item.name] = item.reference_accuracy.value_or(0);
  for (std::size_t i = 0; i < fitted.size(); ++i)
    judge(fitted[i], std::move(runs[i]), accuracies[fitted[i].case_name]);
  report.series = std::move(fitted);
}

}  // namespace milne::harness::inline model
