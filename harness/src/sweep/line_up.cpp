#include "sweep/line_up.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"
#include "sweep/solver_spec.hpp"

namespace milne::harness {
namespace {

constexpr std::size_t longest_name = 200;

class Entrants {
 public:
  explicit Entrants(WorkerPool& pool) : pool_(pool), catalogue_(catalogue_of(pool)) {}

  SolverChoice choose(std::string_view spec) const {
    return choose_solver(spec, catalogue_.offers);
  }

  std::vector<std::string> names(bool built_in) const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < catalogue_.offers.size(); ++i) {
      if ((catalogue_.suppliers[i] == 0) == built_in) names.push_back(catalogue_.offers[i].name);
    }
    return names;
  }

  bool has_label(const std::string& label) const {
    return std::ranges::any_of(list, [&](auto& entrant) { return entrant.record.label == label; });
  }

  bool has_name(const std::string& name) const {
    return std::ranges::any_of(list, [&](auto& entrant) { return entrant.name == name; });
  }

  void add(const SolverChoice& choice) {
    if (has_label(choice.label)) return;
    const Offer& offer = catalogue_.offers[choice.offer];
    const std::size_t index = catalogue_.suppliers[choice.offer];
    const Supplier& supplier = pool_.suppliers()[index];
    Solver record{choice.label, std::string(supplier.kind), supplier.origin, offer.description, {}};
    for (const Setting& setting : choice.settings) record.options[setting.name] = setting.text;
    list.push_back({index, offer.name, choice.settings, record});
  }

  std::vector<Entrant> list;

 private:
  const WorkerPool& pool_;
  Catalogue catalogue_;
};

}  // namespace

std::vector<Flag> supplier_flags() {
  return {{"--plugin", "LIB", "a shared library of solvers", true},
          {"--exec", "COMMAND", "a shell command that starts a solver speaking JSON lines", true}};
}

std::vector<Supplier> suppliers_from(const Arguments& arguments) {
  std::vector<Supplier> suppliers{{Supplier::built_in, ""}};
  for (const std::string& library : arguments.all("--plugin")) {
    suppliers.push_back({Supplier::plugin, library});
  }
  for (const std::string& command : arguments.all("--exec")) {
    suppliers.push_back({Supplier::process, command});
  }
  return suppliers;
}

Catalogue catalogue_of(WorkerPool& pool) {
  Catalogue catalogue;
  std::map<std::string, std::size_t> owners;
  for (std::size_t supplier = 0; supplier < pool.suppliers().size(); ++supplier) {
    const std::string source = mention(pool.suppliers()[supplier]);
    for (Offer& offer : pool.offers_of(supplier)) {
      if (offer.name.empty() || offer.name.size() > longest_name ||
          trim(offer.name) != offer.name) {
        throw InputError(fmt::format(
            "cannot use {}: its name is {}; it must have 1 to {} characters and no space at an end",
            source, in_quotes(offer.name), longest_name));
      }
      if (const auto [owner, is_new] = owners.try_emplace(offer.name, supplier); !is_new) {
        throw InputError(
            fmt::format("cannot use {}: the name {} is a duplicate of one from {}; "
                        "each solver needs its own",
                        source, in_quotes(offer.name), mention(pool.suppliers()[owner->second])));
      }
      catalogue.offers.push_back(std::move(offer));
      catalogue.suppliers.push_back(supplier);
    }
  }
  return catalogue;
}

std::vector<Entrant> line_up(const Arguments& arguments, const Suite& suite, WorkerPool& pool) {
  Entrants entrants(pool);
  const bool none_given = !arguments.has("--solver") && pool.suppliers().size() == 1;
  if (arguments.has("--with-builtins") || (none_given && suite.solvers.empty())) {
    for (const std::string& name : entrants.names(true)) entrants.add(entrants.choose(name));
  }
  for (const std::string& spec : arguments.all("--solver")) entrants.add(entrants.choose(spec));
  if (!arguments.has("--solver")) {
    for (const std::string& spec : suite.solvers) {
      try {
        entrants.add(entrants.choose(spec));
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: solvers: {}", suite.name, error.what()));
      }
    }
  }
  for (const std::string& name : entrants.names(false)) {
    if (!entrants.has_name(name)) entrants.add(entrants.choose(name));
  }
  return std::move(entrants.list);
}

}  // namespace milne::harness
