#include "present/publish.hpp"

#include <fmt/core.h>

#include "present/benchmark_export.hpp"
#include "present/convergence_table.hpp"
#include "present/figures.hpp"
#include "present/gnuplot.hpp"
#include "present/gnuplot_script.hpp"
#include "present/leaderboard.hpp"
#include "present/output_folder.hpp"
#include "present/page.hpp"
#include "present/remarks.hpp"
#include "support/console.hpp"
#include "support/files.hpp"

namespace milne::harness {
namespace {

// Nobody reads more rows than this. The CSV files have them all.
constexpr std::size_t table_rows = 3000;

void write_table(OutputFolder& folder, const std::string& name, Booklet booklet,
                 const Results& results, Sheet (*sheet_of)(const Results&, const CaseResults&)) {
  std::size_t rows = 0;
  std::size_t cases = 0;
  for (; cases < results.cases.size() && rows < table_rows; ++cases) {
    booklet.sheets.push_back(shortened(sheet_of(results, results.cases[cases]), table_rows));
    rows += booklet.sheets.back().rows.size() + 4;
  }
  if (cases < results.cases.size()) {
    booklet.introduction += fmt::format(" These are the first {} of {} cases; {}.csv has them all.",
                                        cases, results.cases.size(), name);
  }
  folder.write("tables/" + name + ".txt", as_text(booklet));
  folder.write("tables/" + name + ".md", as_markdown(booklet));
  folder.write("tables/" + name + ".tex", as_latex(booklet));
}

void write_tables(OutputFolder& folder, const Report& report, const Results& results) {
  write_table(folder, "convergence", {"Convergence", convergence_legend, {}}, results,
              convergence_sheet);
  folder.write("tables/convergence.csv", convergence_csv(results));
  const std::string caveats = timing_caveats(report);
  write_table(folder, "leaderboard",
              {"Leaderboard",
               leaderboard_legend(results) + (caveats.empty() ? "" : " " + caveats),
               {shortened(standings_sheet(results), table_rows)}},
              results, leaderboard_sheet);
  folder.write("tables/leaderboard.csv", leaderboard_csv(results));
  if (results.timed) folder.write("tables/timings.json", benchmark_json(report));
}

// Writes each figure's script and data. The pictures are yet to be drawn.
std::vector<Picture> write_figures(OutputFolder& folder, const Results& results) {
  std::vector<Picture> pictures;
  const auto add = [&](std::optional<Figure> figure, Picture::Place place,
                       const CaseResults* item) {
    if (!figure) return;
    figure->stem = folder.fresh_stem(figure->stem);
    const std::string name = "plots/" + figure->stem;
    const FigureSource source = source_of(*figure);
    folder.write(name + ".gp", source.script);
    folder.write(name + ".dat", source.data);
    folder.expect(name + ".svg");
    folder.expect(name + ".pdf");
    pictures.push_back(
        {place, item, figure->stem, figure->caption, figure->width > column_width, ""});
  };
  add(overview_figure(results), Picture::Place::overview, nullptr);
  add(profile_figure(results), Picture::Place::profile, nullptr);
  for (Figure& figure : map_figures(results)) add(std::move(figure), Picture::Place::map, nullptr);
  for (const CaseResults* item : results.featured()) {
    for (const auto figure_of : {convergence_figure, work_precision_figure, depth_figure}) {
      add(figure_of(results, *item), Picture::Place::of_a_case, item);
    }
  }
  return pictures;
}

// Keeps the pictures that could be drawn, and returns why the others could not.
std::string draw(const OutputFolder& folder, std::vector<Picture>& pictures) {
  std::vector<std::string> scripts;
  scripts.reserve(pictures.size());
  for (const Picture& picture : pictures) scripts.push_back(picture.stem + ".gp");
  std::string complaint = run_gnuplot(folder.path_of("plots"), scripts);
  for (Picture& picture : pictures)
    picture.svg = read_if_present(folder.path_of("plots/" + picture.stem + ".svg"));
  std::erase_if(pictures, [](const Picture& picture) {
    return picture.svg.rfind("</svg>") == std::string::npos;
  });
  return complaint;
}

}  // namespace

void publish(const Report& report, const std::string& folder, Plots plots) {
  const Results results = results_of(report);
  OutputFolder output(folder);
  write_tables(output, report, results);
  std::vector<Picture> pictures;
  std::string notice = "The figures were left out; 'milne report' draws them.";
  if (plots == Plots::drawn) {
    pictures = write_figures(output, results);
    notice = draw(output, pictures);
    if (!notice.empty()) tell(notice);
  }
  write_atomically(output.path_of("index.html"), page_html(report, results, pictures, notice));
}

}  // namespace milne::harness
