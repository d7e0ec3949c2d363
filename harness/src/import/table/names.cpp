#include "import/table/names.hpp"

#include <array>
#include <utility>

#include "base/text.hpp"

namespace milne::harness::import {
namespace {

constexpr std::array<std::pair<Meaning, std::string_view>, 6> usual_names{{
    {Meaning::optical_depth, " tau τ Τ taus taunu τν opticaldepth optdepth "},
    {Meaning::depth, " depth depths "},
    {Meaning::q, " q qtau "},
    {Meaning::s, " s stau snu sν s/b soverb sourcefunction sourcefn "},
    {Meaning::j, " j jtau jnu jν jbar j/b meanintensity "},
    {Meaning::value, " value values solution "},
}};

// "Optical_Depth [1]" gives "opticaldepth", and "2:$\tau$" gives "tau".
std::string key_of(std::string_view name) {
  const std::size_t ordinal = name.find_first_not_of("0123456789([");
  if (ordinal > 0 && ordinal < name.size() && name.find_first_of(":)]") == ordinal) {
    name.remove_prefix(ordinal + 1);
  }
  std::string key = lower_case(name.substr(0, name.find_first_of("([", 1)));
  std::erase_if(key, [](char letter) {
    return std::string_view(" \t_-.'\"$\\{}*()[]").find(letter) != std::string_view::npos;
  });
  return key;
}

}  // namespace

Meaning meaning_of(std::string_view name) {
  const std::string key = key_of(name);
  const std::string whole = lower_case(name);
  if (key.starts_with("lg") || key.starts_with("ln") || key.starts_with("log") || key == "ltau" ||
      whole.find("(log") != whole.npos || whole.find("[log") != whole.npos) {
    return Meaning::logarithm;
  }
  for (const auto& [meaning, names] : usual_names) {
    if (names.find(" " + key + " ") != names.npos) return meaning;
  }
  return Meaning::unknown;
}

}  // namespace milne::harness::import
