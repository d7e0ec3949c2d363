// A table of exact values, and its three forms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/json_writer.hpp"

namespace milne::harness {

struct Tabulation {
  Json::Members problem;  ///< The parts of it that the values depend on.
  std::optional<std::size_t> digits;
  std::vector<std::string> columns;  ///< The argument's name, then "Q", or "re_LQ" and "im_LQ".
  std::vector<std::vector<std::string>> rows;
};

std::string as_csv(const Tabulation& table);
std::string as_json(const Tabulation& table);
std::string as_latex(const Tabulation& table);

}  // namespace milne::harness
