// Numbers and tables in LaTeX.
#pragma once

#include <string>
#include <vector>

namespace milne::harness::inline base {

/// For mathematics mode: "1.5e-08" becomes "1.5\times10^{-8}", in each part of a complex number.
std::string latex_number(std::string text);

enum class Rules { hline, booktabs };

/// A tabular of cells that are LaTeX already. The first row is its header.
std::string latex_tabular(const std::string& alignment,
                          const std::vector<std::vector<std::string>>& rows, Rules rules);

}  // namespace milne::harness::inline base
