// A table of exact values, and its three forms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/json_writer.hpp"

namespace milne::harness::render {

struct ExactTable {
  Json problem;  ///< The parts of it that the values depend on.
  std::optional<std::size_t> digits;
  std::vector<std::string> columns;  ///< The argument's name, then "Q", or "re_LQ" and "im_LQ".
  std::vector<std::vector<std::string>> rows;
};

std::string as_csv(const ExactTable& table);
std::string as_json(const ExactTable& table);
std::string as_latex(const ExactTable& table);

}  // namespace milne::harness::render
