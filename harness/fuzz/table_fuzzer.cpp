// Any bytes are scored or refused with an InputError. A broken promise throws something else.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "base/encoding.hpp"
#include "import/score/output.hpp"
#include "import/table/point_file.hpp"
#include "model/report_file.hpp"

namespace {

using namespace milne;
using namespace milne::harness;
using namespace milne::harness::import;

void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

void check_reading(const Table& table, const std::string& text, std::size_t column) {
  const std::vector<Numeral> numbers = table.numbers({column}).front();
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    const std::string plain = plain_decimal(table.cell(row, column));
    require(numbers[row].value == std::strtod(plain.c_str(), nullptr), "strtod agrees");
  }
  const std::string ascii = plain_text(text, "table");
  std::size_t unread = 0;
  for (const Line& line : lines_of(ascii, "")) {
    const bool header = table.header() && line.text == table.above()[table.header()->index].text;
    if (!line.comment && !header && line.number >= table.rows().front().number) ++unread;
  }
  require(unread <= numbers.size(), "no line below the first row is dropped");
}

void check_score(const Table& table) {
  // Without scattering, the diagnosis needs no slow kernel.
  static const Reference reference(Problem(Albedo::from_albedo(0.0), 2.0));
  std::vector<Verdict> series;
  series.push_back(verdict_on(table, {}, reference, 1e-3));
  series = as_series(std::move(series));
  const Score& score = series.front().score;
  const Rounding& rounding = series.front().rounding;
  const std::vector<double>& depths = score.support().places;
  require(depths.size() == table.rows().size(), "each row is a point");
  require(std::is_sorted(depths.begin(), depths.end()) && depths.front() >= 0 && depths.back() <= 2,
          "depths ascend within the slab");
  require(rounding.least_error >= 0 && rounding.least_error <= score.errors.max,
          "the least error is a lower bound");
  require(is_utf8(verdict_text(series, {})), "the text is printable");
  try {
    JsonValue::parse(verdict_json(series, {}), "score")["error"]["max"].number();
  } catch (const InputError& error) {
    throw std::logic_error(error.what());
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const std::size_t least_numbers : {1, 2}) {
    try {
      const std::string text = decoded({data, data + size}, "table");
      const Table table(text, "table", least_numbers);
      check_reading(table, text, table.layout().needed - 1);
      if (least_numbers == 2) {
        check_score(table);
      } else {
        require(points_in(table, {"tau"}).size() >= table.rows().size(), "no point is dropped");
      }
    } catch (const InputError& error) {
      const std::string_view message = error.what();
      require(message.starts_with("table") || message.starts_with("at albedo"),
              "a refusal names the file, or the problem");
    }
  }
  return 0;
}
