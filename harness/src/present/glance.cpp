#include "present/glance.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "present/escape.hpp"
#include "present/remarks.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

constexpr std::size_t most_columns = 14;

Cell name_cell(const std::string& name) { return {abridged(name, longest_name)}; }

// A failure takes the place of the error of a smaller size, which would pass for the largest's.
Cell final_error_cell(const CaseResults& item, const Curve& curve) {
  const Run& last = *curve.runs.back();
  if (is_failure(last.status)) return {name_of(last.status), Tone::bad};
  if (curve.finest() == nullptr) return {name_of(last.status), Tone::faint};
  return {error_text(item, curve.finest()->error->max),
          curve.fails_to_converge() ? Tone::bad : Tone::plain};
}

Sheet without_empty_columns(Sheet sheet) {
  for (auto i = static_cast<std::ptrdiff_t>(sheet.header.size()); i-- > 1;) {
    const auto is_filled = [&](const std::vector<Cell>& row) { return !row[i].text.empty(); };
    if (std::any_of(sheet.rows.begin(), sheet.rows.end(), is_filled)) continue;
    sheet.alignment.erase(i, 1);
    sheet.header.erase(sheet.header.begin() + i);
    for (std::vector<Cell>& row : sheet.rows) row.erase(row.begin() + i);
  }
  return sheet;
}

Sheet case_sheet(const Results& results, const CaseResults& item) {
  Sheet sheet{item.title(),
              "lrrrrrl",
              {"solver", "unknowns", "error", "at depth", "order", "time", "note"},
              {}};
  for (const Curve& curve : item.curves) {
    std::vector<Cell> row{name_cell(results.solvers[curve.solver])};
    if (const Run* run = curve.finest()) {
      const std::optional<double> depth = run->error->worst_depth;
      row.insert(row.end(), {{curve.scored() ? "" : std::to_string(unknowns_of(*run))},
                             {error_text(item, run->error->max)},
                             {depth ? fmt::format("{:.3g}", *depth) : ""},
                             curve.scored() ? Cell{} : order_cell(item, curve)});
      if (run->seconds) row.push_back({duration_text(run->seconds->median)});
    }
    row.resize(sheet.header.size());
    if (curve.first_failure() != nullptr || curve.unsupported()) {
      row.back() = {trouble_text(curve), curve.unsupported() ? Tone::faint : Tone::bad};
    }
    sheet.rows.push_back(std::move(row));
  }
  return without_empty_columns(std::move(sheet));
}

Sheet matrix(const char* title, const Results& results,
             const std::vector<const CaseResults*>& cases,
             Cell (*cell_of)(const CaseResults&, const Curve&)) {
  Sheet sheet{title, 'l' + std::string(cases.size(), 'r'), {"solver"}, {}};
  for (const CaseResults* item : cases) sheet.header.push_back(abridged(item->name, longest_name));
  for (std::size_t solver = 0; solver < results.solvers.size(); ++solver) {
    std::vector<Cell> row{name_cell(results.solvers[solver])};
    for (const CaseResults* item : cases) {
      const Curve* curve = item->curve_of(solver);
      row.push_back(curve != nullptr ? cell_of(*item, *curve) : Cell{});
    }
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

Sheet spread_sheet(const Results& results) {
  std::vector<std::vector<std::pair<double, const CaseResults*>>> errors(results.solvers.size());
  for (const CaseResults& item : results.cases) {
    for (const Curve& curve : item.curves) {
      if (const Run* run = curve.finest())
        errors[curve.solver].emplace_back(run->error->max, &item);
    }
  }
  Sheet sheet{fmt::format("Error at the largest size that gave values, over all {} cases",
                          results.cases.size()),
              "lrrrl",
              {"solver", "solved", "median", "worst", "worst case"},
              {}};
  for (std::size_t solver = 0; solver < errors.size(); ++solver) {
    auto& own = errors[solver];
    std::sort(own.begin(), own.end());
    std::vector<Cell> row{name_cell(results.solvers[solver]), {std::to_string(own.size())}};
    if (!own.empty()) {
      const auto& [median, median_case] = own[own.size() / 2];
      const auto& [worst, worst_case] = own.back();
      row.insert(row.end(), {{error_text(*median_case, median)},
                             {error_text(*worst_case, worst)},
                             name_cell(worst_case->name)});
    }
    row.resize(sheet.header.size());
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

}  // namespace

std::vector<Sheet> glance_sheets(const Results& results) {
  std::vector<Sheet> sheets;
  if (results.cases.size() <= 2) {
    for (const CaseResults& item : results.cases) sheets.push_back(case_sheet(results, item));
    return sheets;
  }
  std::vector<const CaseResults*> cases = results.featured();
  if (cases.size() > most_columns) cases.clear();
  if (!cases.empty()) {
    sheets.push_back(
        matrix("Largest relative error, at the largest size", results, cases, final_error_cell));
    sheets.push_back(matrix("Order of convergence", results, cases, order_cell));
  }
  if (cases.size() < results.cases.size()) sheets.push_back(spread_sheet(results));
  return sheets;
}

}  // namespace milne::harness
