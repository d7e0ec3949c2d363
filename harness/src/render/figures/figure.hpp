// A figure, described apart from the program that draws it. Lengths are in CSS pixels, 96 to an
// inch, from the top left corner.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace milne::harness::render {

inline constexpr double column_width = 336;  ///< 3.5 inches.
inline constexpr double page_width = 672;
inline constexpr double font_size = 10;
inline constexpr double key_pitch = 13;   ///< From one row of the key to the next.
inline constexpr double key_sample = 28;  ///< From the start of an entry to its text.

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;
};

struct Tick {
  double at = 0;
  std::string label;  ///< Our own text, in which ^{...} is a superscript.
};

/// A value beyond an end is drawn at that end.
struct Axis {
  double from = 0;  ///< The left or the lower end.
  double to = 1;
  bool logarithmic = true;
  std::vector<Tick> ticks{};
};

struct Trace {
  std::size_t look = 0;  ///< Picks the colour, marker and dashes.
  std::string name;
  std::vector<Point> points;
  std::size_t marker_interval = 1;  ///< 0 for no markers.
  bool joined = true;
};

/// A thin straight line, with our own label at the right edge.
struct Guide {
  Point from;
  Point to;
  std::string label;
};

/// A cell of a map, one unit square about its centre.
struct Tile {
  Point centre;
  double error = 0;
  std::string label{};  ///< Our own text.
};

struct Panel {
  Box box{};
  Axis x{};
  Axis y{};
  std::string columns{};  ///< What x and y are, for the data file.
  double floor = 0;       ///< Errors below this are shaded.

  std::vector<Guide> guides{};
  std::vector<Trace> lines{};
  std::vector<Tile> tiles{};
  std::vector<Point> crosses{};  ///< Failures on a map.
  Axis colours{};                ///< Of the tiles.
};

struct Label {
  enum class Kind { title, heading, axis, upright_axis };
  Kind kind;
  Point at;  ///< A title starts here. The others are centred on it.
  std::string text;
};

struct KeyEntry {
  std::optional<std::size_t> look;  ///< Empty for the floor.
  std::string text;
  bool has_sample = true;  ///< Of the line or the shading, before the text.
  Point at{};
};

struct Figure {
  std::string stem;     ///< Of its files' names.
  std::string caption;  ///< For the page, and the head of the script.
  double width = column_width;
  double height = 0;
  std::vector<Panel> panels{};
  std::vector<Label> labels{};
  std::vector<KeyEntry> key{};
  std::set<std::size_t> bold_looks{};  ///< These stand out, and are drawn over the others.
};

}  // namespace milne::harness::render
