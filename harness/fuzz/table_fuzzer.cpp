// Any bytes are scored or refused with an InputError. A broken promise throws something else.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "base/encoding.hpp"
#include "import/score/notes.hpp"
#include "import/score/verdict.hpp"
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
  const std::string ascii = without_typography(text);
  std::size_t unread = 0;
  for (const Line& line : lines_of(ascii, "")) {
    const bool header = table.header() && line.text == table.above()[table.header()->index].text;
    if (!line.comment && !header && line.number >= table.rows().front().number) ++unread;
  }
  require(unread <= numbers.size(), "no line below the first row is dropped");
}

void check_score(const Table& table, const Columns& columns, Notes notes) {
  static const Reference reference(Problem(Albedo::from_albedo(0.5), 2.0));
  const Score score = score_of(table, columns, reference, 1);
  const Rounding rounding = rounding_in(score);
  add_notes(score, rounding, notes);
  const std::vector<double>& depths = score.points.depths;
  require(depths.size() == table.rows().size(), "each row is a point");
  require(std::is_sorted(depths.begin(), depths.end()) && depths.front() >= 0 && depths.back() <= 2,
          "depths ascend within the slab");
  require(rounding.least_error >= 0 && rounding.least_error <= score.errors.max,
          "the least error is a lower bound");
  const Verdict verdict{score, rounding, notes, 1e-3};
  require(is_utf8(verdict_text(verdict)), "the text is printable");
  try {
    JsonValue::parse(verdict_json(verdict), "score")["error"]["max"].number();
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
      Notes notes;
      const Columns columns = choose_columns(table, {}, notes);
      if (least_numbers == 2) check_score(table, columns, notes);
    } catch (const InputError& error) {
      require(std::string_view(error.what()).starts_with("table"), "a refusal names the file");
    }
  }
  return 0;
}
