// Users' text, made to stay text in each language that Milne writes. Each function gives one line
// of valid UTF-8, with control characters spelt out as printable() does.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace milne::harness::inline base {

/// For the content and the quoted attributes of XML and HTML.
std::string xml_text(std::string_view text);

std::string markdown_text(std::string_view text);

/// For pdfLaTeX without packages. A character that it cannot set becomes [U+4E2D].
std::string latex_text(std::string_view text);

/// A whole field. An apostrophe goes before what a spreadsheet would take for a formula.
std::string csv_field(std::string_view text);

/// A whole string, with its quotes, to be drawn `noenhanced`.
std::string gnuplot_string(std::string_view text);

/// The characters of printable(text).
std::u32string code_points(std::string_view text);

/// Printable, and at most `most` characters long: an ellipsis stands for the middle of a longer
/// text.
std::string abridged(std::string_view text, std::size_t most);

}  // namespace milne::harness::inline base
