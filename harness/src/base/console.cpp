#include "base/console.hpp"

#include <algorithm>
#include <cstdio>

#include "base/text.hpp"

namespace milne::harness::inline base {
namespace {

std::size_t characters(std::string_view text) {
  return std::count_if(text.begin(), text.end(),
                       [](unsigned char byte) { return (byte & 0xc0U) != 0x80; });
}

}  // namespace

void print(std::string_view text) {
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stdout);
}

void tell(std::string_view message) {
  std::fflush(stdout);
  std::fprintf(stderr, "milne: %s\n", printable(message).c_str());
}

std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths.at(i) = std::max(widths.at(i), characters(printable(row[i])));
    }
  }
  std::string table;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = printable(row[i]);
      const std::string padding(widths[i] - characters(cell), ' ');
      line += alignment[i] == 'r' ? padding + cell : cell + padding;
      line += "  ";
    }
    table += line.erase(line.find_last_not_of(' ') + 1);
    table += '\n';
  }
  return table;
}

}  // namespace milne::harness::inline base
