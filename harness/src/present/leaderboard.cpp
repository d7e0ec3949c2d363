#include "present/leaderboard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "present/escape.hpp"
#include "present/race.hpp"
#include "present/remarks.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

using Races = std::array<Race, targets.size()>;

Races races_on(const CaseResults& item, const Results& results) {
  Races races;
  for (std::size_t i = 0; i < targets.size(); ++i)
    races.at(i) = race_to(targets.at(i), item, results);
  return races;
}

Sheet sheet_of_targets(std::string title, const char* first_column, char alignment) {
  Sheet sheet{std::move(title), 'l' + std::string(targets.size(), alignment), {first_column}, {}};
  for (const double target : targets) sheet.header.push_back(target_text(target));
  return sheet;
}

// Why a solver is not among the finishers.
Cell shortfall(const Curve& curve, const Race& race, const CaseResults& item) {
  if (curve.unsupported()) return {"unsupported", Tone::faint};
  if (std::count(race.tables.begin(), race.tables.end(), curve.solver) > 0)
    return {"no cost", Tone::faint};
  const Run* best = curve.best();
  if (race.beyond_reference && best != nullptr && best->error->max <= item.accuracy()) {
    return {"unknown", Tone::faint};
  }
  if (const Run* failure = curve.first_failure()) return {name_of(failure->status), Tone::bad};
  return {"never", Tone::faint};
}

Cell winners_cell(const Race& race, const Results& results, Costs costs) {
  if (race.finishers.empty() && !race.tables.empty()) {
    return {fmt::format("only {} (no cost)",
                        race.tables.size() == 1
                            ? abridged(results.solvers[race.tables.front()], longest_name)
                            : counted(race.tables.size(), "table")),
            Tone::faint};
  }
  if (race.finishers.empty()) return {race.beyond_reference ? "unknown" : "none", Tone::faint};
  const Finisher& first = race.finishers.front();
  std::string names = abridged(results.solvers[first.solver], longest_name);
  if (race.winners == 2)
    names += " = " + abridged(results.solvers[race.finishers[1].solver], longest_name);
  if (race.winners > 2) names += fmt::format(" = {} others", race.winners - 1);
  if (costs == Costs::left_out) return {names};
  return {fmt::format("{} ({})", names,
                      results.ranked_by_time ? duration_text(first.cost)
                                             : std::to_string(unknowns_of(*first.run)))};
}

}  // namespace

Sheet winners_sheet(const Results& results, Costs costs) {
  Sheet sheet = sheet_of_targets(results.ranked_by_time ? "Fastest to reach an error of"
                                                        : "Fewest unknowns to reach an error of",
                                 "case", 'l');
  for (const CaseResults* item : results.featured()) {
    sheet.rows.push_back({{abridged(item->name, longest_name)}});
    for (const Race& race : races_on(*item, results))
      sheet.rows.back().push_back(winners_cell(race, results, costs));
  }
  return sheet;
}

Sheet standings_sheet(const Results& results) {
  struct Tally {
    std::array<std::size_t, targets.size()> reached{};
    std::array<std::size_t, targets.size()> won{};
    std::size_t cases = 0;
    std::size_t failed = 0;

    auto merit() const {
      return std::pair{std::accumulate(won.begin(), won.end(), std::size_t{0}),
                       std::accumulate(reached.begin(), reached.end(), std::size_t{0})};
    }
  };
  std::vector<Tally> tallies(results.solvers.size());
  for (const CaseResults& item : results.cases) {
    const Races races = races_on(item, results);
    for (std::size_t i = 0; i < races.size(); ++i) {
      for (const Finisher& finisher : races.at(i).finishers) {
        ++tallies[finisher.solver].reached.at(i);
        if (races.at(i).won_by(finisher)) ++tallies[finisher.solver].won.at(i);
      }
    }
    for (const Curve& curve : item.curves) {
      if (!curve.scored()) ++tallies[curve.solver].cases;
      if (curve.first_failure() != nullptr) ++tallies[curve.solver].failed;
    }
  }
  std::vector<std::size_t> order(tallies.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
    return tallies[one].merit() > tallies[other].merit();
  });

  Sheet sheet = sheet_of_targets("Cases on which each error is reached (and won)", "solver", 'r');
  sheet.header.insert(sheet.header.end(), {"cases", "with failures"});
  sheet.alignment += "rr";
  for (const std::size_t solver : order) {
    const Tally& tally = tallies[solver];
    if (tally.cases == 0) continue;
    std::vector<Cell> row{{abridged(results.solvers[solver], longest_name)}};
    for (std::size_t i = 0; i < targets.size(); ++i) {
      row.push_back({fmt::format("{} ({})", tally.reached.at(i), tally.won.at(i)),
                     tally.reached.at(i) == 0 ? Tone::faint : Tone::plain});
    }
    row.push_back({std::to_string(tally.cases)});
    row.push_back({std::to_string(tally.failed), tally.failed > 0 ? Tone::bad : Tone::faint});
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

Sheet leaderboard_sheet(const Results& results, const CaseResults& item) {
  Sheet sheet = sheet_of_targets(item.title(), "solver", 'r');
  sheet.header.insert(sheet.header.end(), {"least error", "order"});
  sheet.alignment += "rr";
  const Races races = races_on(item, results);
  for (const Curve& curve : item.curves) {
    std::vector<Cell> row{{results.solvers[curve.solver]}};
    for (const Race& race : races) {
      const Finisher* finisher = race.find(curve.solver);
      if (finisher == nullptr) {
        row.push_back(shortfall(curve, race, item));
        continue;
      }
      const Run& run = *finisher->run;
      row.push_back({run.seconds ? fmt::format("{} ({})", duration_text(run.seconds->median),
                                               unknowns_of(run))
                                 : std::to_string(unknowns_of(run)),
                     race.won_by(*finisher) ? Tone::best : Tone::plain});
    }
    row.push_back({curve.best() != nullptr ? error_text(item, curve.best()->error->max) : ""});
    row.push_back(order_cell(item, curve));
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

std::string leaderboard_legend(const Results& results) {
  return fmt::format(
      "The {} of each solver's cheapest run whose largest relative error is within the target. {} "
      "A target is never reached if no size that was run reaches it, and unknown if the reference "
      "is "
      "too coarse to tell.",
      results.timed ? "time (and the unknowns)" : "unknowns",
      results.ranked_by_time ? "The fastest wins, and times within 10 % are level."
                             : "Not every run is timed, so the fewest unknowns win, and counts "
                               "within 10 % are level.");
}

std::string leaderboard_csv(const Results& results) {
  std::string text = "case,solver,target,outcome,size,unknowns,seconds,error_max\n";
  for (const CaseResults& item : results.cases) {
    const Races races = races_on(item, results);
    for (const Curve& curve : item.curves) {
      const std::string names =
          csv_field(item.name) + ',' + csv_field(results.solvers[curve.solver]);
      for (std::size_t i = 0; i < races.size(); ++i) {
        const Race& race = races.at(i);
        text += fmt::format("{},{},", names, targets.at(i));
        if (const Finisher* finisher = race.find(curve.solver)) {
          const Run& run = *finisher->run;
          text += fmt::format("{},{},{},{},{}\n", race.won_by(*finisher) ? "won" : "reached",
                              run.size, unknowns_of(run),
                              run.seconds ? shortest(run.seconds->median) : "", run.error->max);
        } else {
          text += shortfall(curve, race, item).text + ",,,,\n";
        }
      }
    }
  }
  return text;
}

}  // namespace milne::harness
