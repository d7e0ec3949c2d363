#include "exact/tabulation.hpp"

#include <fmt/core.h>

#include <map>

#include "support/text.hpp"

namespace milne::harness {
namespace {

std::string latex_symbol(std::string name) {
  static const std::map<std::string, std::string> symbols{
      {"tau", R"(\tau)"}, {"mu", R"(\mu)"},          {"theta", R"(\theta)"},
      {"rho", R"(\rho)"}, {"sigma", R"(\sigma)"},    {"zeta", R"(\zeta)"},
      {"albedo", "a"},    {"thickness", "b"},        {"norm", R"(\|\Lambda\|)"},
      {"hopf", "q"},      {"LQ", R"(\mathcal{L}Q)"}, {"I-bottom", "I_b"}};
  if (name.starts_with("re_")) return R"(\Re\,)" + latex_symbol(name.substr(3));
  if (name.starts_with("im_")) return R"(\Im\,)" + latex_symbol(name.substr(3));
  if (name.ends_with('+') || name.ends_with('-')) {
    return latex_symbol(name.substr(0, name.size() - 1)) + "_" + name.back();
  }
  if (symbols.contains(name)) return symbols.at(name);
  return name.size() == 1 ? name : R"(\mathrm{)" + name + "}";
}

// "1.5e-08" becomes "1.5\times10^{-8}", in each part of a complex number.
std::string latex_number(std::string text) {
  if (text.ends_with("inf")) return text.replace(text.size() - 3, 3, R"(\infty)");
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  std::size_t length = 0;
  const long long power = std::stoll(text.substr(mark + 1), &length);
  return fmt::format(R"({}\times10^{{{}}}{})", text.substr(0, mark), power,
                     latex_number(text.substr(mark + 1 + length)));
}

template <class Convert>
std::string latex_row(const std::vector<std::string>& cells, const Convert& convert) {
  std::string row;
  for (const std::string& cell : cells) row += (row.empty() ? "$" : " & $") + convert(cell) + "$";
  return row + " \\\\\n";
}

}  // namespace

std::string as_csv(const Tabulation& table) {
  std::string text = join(table.columns, ",") + "\n";
  for (const auto& row : table.rows) text += join(row, ",") + "\n";
  return text;
}

std::string as_json(const Tabulation& table) {
  std::vector<Json> rows;
  for (const auto& row : table.rows) {
    std::vector<Json> cells;
    for (const std::string& cell : row) {
      // A JSON reader would round wide digits away, and has no number for inf or 1+2i.
      const bool as_text = table.digits || cell.find('i') != std::string::npos;
      cells.push_back(as_text ? Json(cell) : Json::verbatim(cell));
    }
    rows.push_back(Json::array(cells));
  }
  return Json::tall_object({{"schema_version", 1},
                            {"problem", Json::object(table.problem)},
                            {"digits", table.digits},
                            {"columns", table.columns},
                            {"rows", Json::tall_array(rows)}})
             .text() +
         "\n";
}

std::string as_latex(const Tabulation& table) {
  std::string text = fmt::format(
      "% {}\n\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n", Json::object(table.problem).text(),
      std::string(table.columns.size(), 'l'), latex_row(table.columns, latex_symbol));
  for (const auto& row : table.rows) text += latex_row(row, latex_number);
  return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace milne::harness
