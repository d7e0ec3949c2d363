#include "execute/sweep/line_up.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "execute/sweep/solver_spec.hpp"

namespace milne::harness::execute {
namespace {

constexpr std::size_t longest_name = 200;

class LineUp {
 public:
  explicit LineUp(WorkerPool& pool) : pool_(pool), catalogue_(catalogue_of(pool)) {}

  SolverChoice choose(std::string_view spec) const {
    return choose_solver(spec, catalogue_.announcements);
  }

  std::vector<std::string> names(bool built_in) const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < catalogue_.announcements.size(); ++i) {
      if ((catalogue_.origins[i] == 0) == built_in)
        names.push_back(catalogue_.announcements[i].name);
    }
    return names;
  }

  bool has_label(const std::string& label) const {
    return std::ranges::any_of(list, [&](auto& solver) { return solver.record.label == label; });
  }

  bool has_name(const std::string& name) const {
    return std::ranges::any_of(list, [&](auto& solver) { return solver.name == name; });
  }

  void add(const SolverChoice& choice) {
    if (has_label(choice.label)) return;
    const Announcement& announcement = catalogue_.announcements[choice.announcement];
    const std::size_t index = catalogue_.origins[choice.announcement];
    const Origin& origin = pool_.origins()[index];
    Solver record{
        choice.label, std::string(origin.kind), origin.location, announcement.description, {}};
    for (const Setting& setting : choice.settings) record.options[setting.name] = setting.text;
    list.push_back({index, announcement.name, choice.settings, record});
  }

  std::vector<ConfiguredSolver> list;

 private:
  const WorkerPool& pool_;
  Catalogue catalogue_;
};

}  // namespace

Catalogue catalogue_of(WorkerPool& pool) {
  Catalogue catalogue;
  std::map<std::string, std::size_t> owners;
  for (std::size_t origin = 0; origin < pool.origins().size(); ++origin) {
    const std::string source = origin_text(pool.origins()[origin]);
    for (Announcement& announcement : pool.announcements_of(origin)) {
      if (announcement.name.empty() || announcement.name.size() > longest_name ||
          trim(announcement.name) != announcement.name) {
        throw InputError(fmt::format(
            "cannot use {}: its name is {}; it must have 1 to {} characters and no space at an end",
            source, in_quotes(announcement.name), longest_name));
      }
      if (const auto [owner, is_new] = owners.try_emplace(announcement.name, origin); !is_new) {
        throw InputError(fmt::format(
            "cannot use {}: the name {} is a duplicate of one from {}; "
            "each solver needs its own",
            source, in_quotes(announcement.name), origin_text(pool.origins()[owner->second])));
      }
      catalogue.announcements.push_back(std::move(announcement));
      catalogue.origins.push_back(origin);
    }
  }
  return catalogue;
}

std::vector<ConfiguredSolver> line_up(const std::vector<std::string>& specs, bool with_built_ins,
                                      const Suite& suite, WorkerPool& pool) {
  LineUp solvers(pool);
  const bool none_given = specs.empty() && pool.origins().size() == 1;
  if (with_built_ins || (none_given && suite.solvers.empty())) {
    for (const std::string& name : solvers.names(true)) solvers.add(solvers.choose(name));
  }
  for (const std::string& spec : specs) solvers.add(solvers.choose(spec));
  if (specs.empty()) {
    for (const std::string& spec : suite.solvers) {
      try {
        solvers.add(solvers.choose(spec));
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: solvers: {}", suite.name, error.what()));
      }
    }
  }
  for (const std::string& name : solvers.names(false)) {
    if (!solvers.has_name(name)) solvers.add(solvers.choose(name));
  }
  return std::move(solvers.list);
}

}  // namespace milne::harness::execute
