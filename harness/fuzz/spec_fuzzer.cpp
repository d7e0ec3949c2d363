// Any bytes choose a solver or are refused with an InputError. A broken promise throws something
// else.
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "execute/sweep/solver_spec.hpp"

namespace {

using namespace milne::harness;
using namespace milne::harness::execute;

const std::vector<Announcement>& known_solvers() {
  static const std::vector<Announcement> announcements{
      {"a", "", {}, true},
      {"a:b", "", {}, false},
      {"hp",
       "",
       {{"n", MILNE_OPTION_INTEGER, "2", "", 1, 20, {}},
        {"x", MILNE_OPTION_REAL, "0.5", "", 0, 0, {}},
        {"on", MILNE_OPTION_BOOLEAN, "false", "", 0, 0, {}},
        {"mesh", MILNE_OPTION_TEXT, "u", "", 0, 0, {"u", "g"}}},
       false}};
  return announcements;
}

bool keeps_its_promises(const SolverChoice& choice) {
  const SolverChoice again = choose_solver(choice.label, known_solvers());
  if (again.label != choice.label || again.announcement != choice.announcement) return false;
  for (const Setting& setting : choice.settings) {
    if (!std::isfinite(setting.number)) return false;
  }
  if (known_solvers()[choice.announcement].name != "hp") return true;
  const double n = choice.settings.at(0).number;
  const std::string& mesh = choice.settings.at(3).text;
  return n >= 1 && n <= 20 && n == std::floor(n) && (mesh == "u" || mesh == "g");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  SolverChoice choice;
  try {
    choice = choose_solver(std::string(data, data + size), known_solvers());
  } catch (const milne::InputError&) {
    return 0;
  }
  if (!keeps_its_promises(choice)) throw std::logic_error("a label or a setting is wrong");
  return 0;
}
