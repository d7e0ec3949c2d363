// A table for people to read, and its four renderings.
#pragma once

#include <string>
#include <vector>

namespace milne::harness {

enum class Tone { plain, best, bad, faint };

struct Cell {
  std::string text;
  Tone tone = Tone::plain;
};

struct Sheet {
  std::string title;
  std::string alignment;  ///< For each column 'l', for words, or 'r', for figures.
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;  ///< Each as long as the header.
};

/// The first rows, and one that counts the others.
Sheet shortened(Sheet sheet, std::size_t most_rows);

std::string as_text(const Sheet& sheet);
std::string as_markdown(const Sheet& sheet);
std::string as_latex(const Sheet& sheet);  ///< For a booklet's document.
std::string as_html(const Sheet& sheet);

/// Sheets under a heading and a paragraph that says how to read them.
struct Booklet {
  std::string title;
  std::string introduction;
  std::vector<Sheet> sheets;
};

std::string as_text(const Booklet& booklet);
std::string as_markdown(const Booklet& booklet);
std::string as_latex(const Booklet& booklet);  ///< A whole document.

/// The words in lines of at most 100 columns.
std::string wrapped(const std::string& paragraph);

}  // namespace milne::harness
