// NAME[:key=value,...], as --solver takes it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "execute/worker/messages.hpp"

namespace milne::harness::execute {

struct SolverChoice {
  std::size_t announcement = 0;
  std::string label;              ///< NAME, or NAME:options without spare spaces.
  std::vector<Setting> settings;  ///< One for each declared option, in that order.
};

/// Throws InputError for an unknown solver or option, and for a value that the option does not
/// take.
SolverChoice choose_solver(std::string_view spec, const std::vector<Announcement>& announcements);

/// "1 to 20", "true or false" or "uniform, graded"; empty where any value will do.
std::string values_allowed(const OptionRule& rule);

}  // namespace milne::harness::execute
