#include "present/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "present/escape.hpp"
#include "support/console.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

constexpr const char* latex_preamble = R"(\documentclass{article}
\usepackage[margin=15mm]{geometry}
\usepackage{booktabs,graphicx}
\newcommand{\titled}[2]{\begin{center}#1\par\nopagebreak\smallskip\footnotesize
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#2}\end{center}}
\begin{document}
)";

std::vector<Cell> header_cells(const Sheet& sheet) {
  std::vector<Cell> cells;
  cells.reserve(sheet.header.size());
  for (const std::string& text : sheet.header) cells.push_back({text});
  return cells;
}

std::string markdown_row(const std::vector<Cell>& row) {
  std::string line = "|";
  for (const Cell& cell : row) {
    const char* mark = cell.tone == Tone::best ? "**" : "";
    line += fmt::format(" {0}{1}{0} |", mark, markdown_text(cell.text));
  }
  return line + '\n';
}

// Sets a word such as 2.5e-07 as a power of ten.
std::string latex_figures(const std::string& text) {
  std::vector<std::string> words = split(text, ' ');
  for (std::string& word : words) {
    const std::size_t e = word.find('e');
    if (!to_double(word) || word.find_first_not_of("0123456789.e+-") != std::string::npos) {
      word = latex_text(word);
    } else if (e == std::string::npos) {
      word = fmt::format("${}$", word);
    } else {
      const std::string factor = word.starts_with("1e") ? "" : word.substr(0, e) + "\\times";
      word = fmt::format("${}10^{{{}}}$", factor, to_double(word.substr(e + 1)).value_or(0));
    }
  }
  return join(words, " ");
}

std::string latex_row(const std::vector<Cell>& row, const std::string& alignment) {
  std::vector<std::string> cells;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const std::string text =
        alignment[i] == 'r' ? latex_figures(row[i].text) : latex_text(row[i].text);
    cells.push_back(row[i].tone == Tone::best ? "{\\bfseries\\boldmath " + text + "}" : text);
  }
  return join(cells, " & ") + " \\\\\n";
}

std::string html_row(const std::vector<Cell>& row, const std::string& alignment, const char* tag) {
  static constexpr std::array tones{"", " best", " bad", " faint"};
  std::string line = "<tr>";
  for (std::size_t i = 0; i < row.size(); ++i) {
    line += fmt::format("<{0} class=\"{1}{2}\">{3}</{0}>", tag, alignment[i],
                        tones.at(static_cast<std::size_t>(row[i].tone)), xml_text(row[i].text));
  }
  return line + "</tr>\n";
}

}  // namespace

Sheet shortened(Sheet sheet, std::size_t most_rows) {
  if (sheet.rows.size() <= most_rows + 1) return sheet;
  std::vector<Cell> last(sheet.header.size());
  last.front() = {fmt::format("and {} more", sheet.rows.size() - most_rows), Tone::faint};
  sheet.rows.resize(most_rows);
  sheet.rows.push_back(std::move(last));
  return sheet;
}

std::string as_text(const Sheet& sheet) {
  std::vector<std::vector<std::string>> rows{sheet.header};
  for (const std::vector<Cell>& row : sheet.rows) {
    rows.emplace_back();
    for (const Cell& cell : row) rows.back().push_back(cell.text);
  }
  return (sheet.title.empty() ? "" : printable(sheet.title) + '\n') +
         aligned(rows, sheet.alignment);
}

std::string as_markdown(const Sheet& sheet) {
  std::string text = sheet.title.empty() ? "" : "### " + markdown_text(sheet.title) + "\n\n";
  text += markdown_row(header_cells(sheet)) + '|';
  for (const char side : sheet.alignment) text += side == 'r' ? " ---: |" : " --- |";
  text += '\n';
  for (const std::vector<Cell>& row : sheet.rows) text += markdown_row(row);
  return text;
}

// Plain tabulars, which paste into any paper and are right after one run of LaTeX.
std::string as_latex(const Sheet& sheet) {
  constexpr std::size_t rows_to_a_page = 63;
  std::string text;
  for (std::size_t first = 0, end = 0; first < sheet.rows.size(); first = end) {
    end = std::min(first + rows_to_a_page, sheet.rows.size());
    std::size_t named = end;  // A page had best start with a row that names its subject.
    while (named > first && named < sheet.rows.size() && sheet.rows[named][0].text.empty()) --named;
    if (named > first) end = named;
    text += fmt::format("\\titled{{{}{}}}{{%\n\\begin{{tabular}}{{{}}}\n\\toprule\n{}\\midrule\n",
                        latex_text(sheet.title), first > 0 ? " (continued)" : "", sheet.alignment,
                        latex_row(header_cells(sheet), sheet.alignment));
    for (std::size_t i = first; i < end; ++i) text += latex_row(sheet.rows[i], sheet.alignment);
    text += "\\bottomrule\n\\end{tabular}}\n";
  }
  return text;
}

std::string as_html(const Sheet& sheet) {
  std::string text = sheet.title.empty() ? "" : "<h3>" + xml_text(sheet.title) + "</h3>\n";
  text += "<div class=\"sheet\" tabindex=\"0\"><table>\n<thead>" +
          html_row(header_cells(sheet), sheet.alignment, "th") + "</thead>\n<tbody>\n";
  for (const std::vector<Cell>& row : sheet.rows) text += html_row(row, sheet.alignment, "td");
  return text + "</tbody></table></div>\n";
}

std::string as_text(const Booklet& booklet) {
  std::string text = printable(booklet.title) + "\n\n" + wrapped(booklet.introduction);
  for (const Sheet& sheet : booklet.sheets) text += '\n' + as_text(sheet);
  return text;
}

std::string as_markdown(const Booklet& booklet) {
  std::string text = fmt::format("## {}\n\n{}\n", markdown_text(booklet.title),
                                 markdown_text(booklet.introduction));
  for (const Sheet& sheet : booklet.sheets) text += '\n' + as_markdown(sheet);
  return text;
}

std::string as_latex(const Booklet& booklet) {
  std::string text =
      latex_preamble + fmt::format("\\section*{{{}}}\n{}\n", latex_text(booklet.title),
                                   latex_text(booklet.introduction));
  for (const Sheet& sheet : booklet.sheets) text += '\n' + as_latex(sheet);
  return text + "\n\\end{document}\n";
}

std::string wrapped(const std::string& paragraph) {
  constexpr std::size_t columns = 100;
  std::string text;
  std::size_t used = 0;
  for (const std::string& word : split(printable(paragraph), ' ')) {
    const bool fits = used + 1 + word.size() <= columns;
    if (used > 0) text += fits ? ' ' : '\n';
    used = (used > 0 && fits ? used + 1 : 0) + word.size();
    text += word;
  }
  return text + '\n';
}

}  // namespace milne::harness
