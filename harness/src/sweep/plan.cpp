#include "sweep/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/problem_flags.hpp"
#include "support/text.hpp"
#include "sweep/digest.hpp"

namespace milne::harness {
namespace {

constexpr std::size_t most_runs = 500'000;  // Their report must stay within what can be read.

Json identity_json(const NamedProblem& item) {
  const Problem& problem = item.problem;
  return Json::array({item.name, problem.albedo().epsilon().text(), problem.thickness().text(),
                      problem.kernel().text(), problem.source().text()});
}

Json identity_json(const Entrant& entrant) {
  const Solver& record = entrant.record;
  return Json::array({record.label, record.kind, record.description, record.options});
}

Suite whole_suite(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands();
  if (!has_problem_flags(arguments)) return load_suite(operands.empty() ? "standard" : operands[0]);
  if (!operands.empty()) {
    throw InputError(fmt::format("both the suite {} and problem flags are given; give one of them",
                                 in_quotes(operands[0])));
  }
  const Problem problem = problem_from(arguments);
  if (std::isinf(problem.thickness().value())) {
    throw InputError("--thickness is inf; solvers are run on finite slabs only");
  }
  Suite suite;
  suite.cases.push_back({"custom", problem, false});
  return suite;
}

void keep_cases(Suite& suite, const std::vector<std::string>& wanted) {
  std::vector<std::string> names;
  names.reserve(suite.cases.size());
  for (const NamedProblem& item : suite.cases) names.push_back(item.name);
  for (const std::string& name : wanted) {
    if (std::ranges::count(names, name) > 0) continue;
    throw InputError(
        fmt::format("--case {} is not in the suite{}", in_quotes(name),
                    names.size() > 20 ? suggestion(name, names) : remedy(name, names)));
  }
  const auto is_unwanted = [&](const std::string& name) {
    return std::ranges::count(wanted, name) == 0;
  };
  std::erase_if(suite.cases, [&](const NamedProblem& item) { return is_unwanted(item.name); });
  std::erase_if(suite.expectations, [&](const Expectation& expectation) {
    return expectation.case_name && is_unwanted(*expectation.case_name);
  });
}

}  // namespace

std::vector<Job> Plan::jobs() const {
  const Shard part = shard.value_or(Shard{});
  std::vector<Job> jobs;
  for (std::size_t item = 0; item < suite.cases.size(); ++item) {
    for (std::size_t entrant = 0; entrant < entrants.size(); ++entrant) {
      for (std::size_t size = 0; size < suite.sizes.size(); ++size) {
        // Dealt out like cards, with runs of like cost (one solver, one size) next to each other.
        const std::size_t card = (size * entrants.size() + entrant) * suite.cases.size() + item;
        if (card % part.count + 1 == part.index) jobs.push_back({item, entrant, size});
      }
    }
  }
  return jobs;
}

Task Plan::task_for(const Job& job) const {
  const Entrant& entrant = entrants[job.entrant];
  return {timed ? Task::Goal::values_and_time : Task::Goal::values, entrant.name, entrant.settings,
          suite.cases[job.item].problem, suite.sizes[job.size]};
}

std::string Plan::digest() const {
  std::vector<Json> parts{suite.sizes};
  for (const NamedProblem& item : suite.cases) parts.push_back(identity_json(item));
  for (const Entrant& entrant : entrants) parts.push_back(identity_json(entrant));
  return digest_of(Json::array(parts).text());
}

std::string Plan::identity_of(const Job& job) const {
  const Entrant& entrant = entrants[job.entrant];
  return Json::array({identity_json(suite.cases[job.item]), identity_json(entrant),
                      entrant.record.origin, suite.sizes[job.size], timed})
      .text();
}

Suite suite_from(const Arguments& arguments) {
  Suite suite;
  try {
    suite = whole_suite(arguments);
  } catch (const InputError& error) {
    const std::vector<std::string>& operands = arguments.operands();
    if (!arguments.has("--exec") || operands.empty() || operands[0].ends_with(".json")) throw;
    throw InputError(fmt::format("{} (if {} belongs to --exec, put the whole command in quotes)",
                                 error.what(), in_quotes(operands[0])));
  }
  if (arguments.has("--case")) keep_cases(suite, arguments.all("--case"));
  if (const auto sizes = arguments.text("--sizes")) {
    suite.sizes.clear();
    for (const std::string& size : split(*sizes, ',')) {
      suite.sizes.push_back(parse_count("a size in --sizes", size, 1, largest_size));
    }
    suite.sizes = tidy_sizes(suite.sizes);
  }
  if (suite.sizes.empty()) suite.sizes = load_suite("standard").sizes;
  return suite;
}

void require_feasible(const Plan& plan, std::size_t bytes, WorkerPool& pool) {
  const std::size_t runs = plan.suite.cases.size() * plan.entrants.size() * plan.suite.sizes.size();
  if (runs > most_runs) {
    throw InputError(
        fmt::format("the sweep has {} runs, and the limit is {}; split it", runs, most_runs));
  }
  for (std::size_t i = 0; i < plan.entrants.size(); ++i) {
    Task task = plan.task_for({0, i, plan.suite.sizes.size() - 1});
    task.goal = Task::Goal::memory_needed;
    const double needed = pool.ask(plan.entrants[i].supplier, task).memory_needed;
    if (needed <= double(bytes)) continue;
    throw InputError(fmt::format(
        "size {} needs {} of memory with solver {}, and there is {} for it; lower the size, or "
        "choose other solvers with --solver",
        task.size, memory_text(needed), in_quotes(plan.entrants[i].record.label),
        memory_text(double(bytes))));
  }
}

}  // namespace milne::harness
