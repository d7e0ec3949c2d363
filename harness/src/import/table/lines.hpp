// A table's text as lines, and a line as cells.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace milne::harness::import {

inline constexpr std::size_t longest_line = 65536;
inline constexpr std::size_t most_lines = 10'000'000;

/// In order of preference. A space stands for any run of spaces and tabs.
inline constexpr std::array separators{'\t', ';', '|', ',', ' '};

struct Line {
  std::string_view text;
  std::uint32_t number = 0;  ///< From 1, as an editor counts.
  bool comment = false;
};

using Cells = std::vector<std::string_view>;

/// Replaces no-break spaces and minus signs by their ASCII forms, and drops byte-order marks.
std::string without_typography(std::string text);

/// Takes the first line off the text, and returns it without its end.
std::string_view take_line(std::string_view& text);

/// The lines, whichever way they end, without empty rows and rules. `name` starts a message.
std::vector<Line> lines_of(std::string_view text, const std::string& name);

/// The line up to a comment that follows its cells.
std::string_view before_comment(std::string_view line);

/// Fills `cells`, trimmed and without their quotes. The bars that border a drawn table part no
/// cells. Returns false if a quote is left open.
bool split_cells(std::string_view line, char separator, Cells& cells);

/// Throws "NAME: line NUMBER: CAUSE".
[[noreturn]] void refuse_line(const std::string& name, std::size_t number, std::string_view cause);

}  // namespace milne::harness::import
