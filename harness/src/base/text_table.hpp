// A table for people to read, and its four renderings.
#pragma once

#include <string>
#include <vector>

namespace milne::harness::inline base {

enum class Tone { plain, best, bad, faint };

struct Cell {
  std::string text;
  Tone tone = Tone::plain;
};

struct TextTable {
  std::string title;
  std::string alignment;  ///< For each column 'l', for words, or 'r', for figures.
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;  ///< Each as long as the header.
};

/// The first rows, and one that counts the others.
TextTable shortened(TextTable table, std::size_t most_rows);

TextTable without_empty_columns(TextTable table);

std::string as_text(const TextTable& table);
std::string as_markdown(const TextTable& table);
std::string as_latex(const TextTable& table);  ///< For a TableDocument.
std::string as_html(const TextTable& table);

/// Tables under a heading and a paragraph that says how to read them.
struct TableDocument {
  std::string title;
  std::string introduction;
  std::vector<TextTable> tables;
};

std::string as_text(const TableDocument& document);
std::string as_markdown(const TableDocument& document);
std::string as_latex(const TableDocument& document);  ///< A whole document.

/// The words in lines of at most so many columns, but for a longer word.
std::string wrapped(const std::string& paragraph, std::size_t columns = 100);

}  // namespace milne::harness::inline base
