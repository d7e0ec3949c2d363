#include "base/log.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace milne::harness::inline base {
namespace {

bool names_an_error(std::string_view line) {
  const std::string words = lower_case(line);
  return std::ranges::any_of(
      split("error exception assert fatal what(): signal", ' '),
      [&](const std::string& word) { return words.find(word) != std::string::npos; });
}

}  // namespace

std::vector<std::string> telling_lines(std::string_view log, std::size_t bytes) {
  constexpr std::size_t longest_line = 400;
  int causes_left = 3;
  std::size_t used = 0;
  std::vector<std::string> kept;
  const std::vector<std::string> lines = split(trim(log), '\n');
  for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
    if (trim(*line).empty()) continue;
    if (used < bytes || (names_an_error(*line) && causes_left-- > 0)) {
      kept.push_back(valid_utf8(line->size() <= longest_line
                                    ? *line
                                    : line->substr(0, longest_line / 2) + "..." +
                                          line->substr(line->size() - longest_line / 2)));
      used += kept.back().size() + 1;
    } else if (kept.back() != "...") {
      kept.emplace_back("...");
    }
  }
  return {kept.rbegin(), kept.rend()};
}

}  // namespace milne::harness::inline base
