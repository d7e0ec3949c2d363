#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "import/score/columns.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

using namespace milne::harness;
using namespace milne::harness::import;

namespace {

// The engine's output is the same in every standard library; a distribution's is not.
using Random = std::mt19937;

std::string pick(Random& random, std::initializer_list<const char*> choices) {
  return choices.begin()[random() % choices.size()];
}

struct Sample {
  std::string text;
  std::vector<double> depths;
  std::vector<double> values;
};

// Up to 20 rows in a random style, with the cell of one row replaced by `damage` if that is given.
Sample random_table(Random& random, const std::string& damage = "") {
  const std::string gap = pick(random, {",", ", ", ";", "\t", " ", "    "});
  const std::string end = pick(random, {"\n", "\r\n", "\r"});
  const std::string quote = pick(random, {"", "", "\""});
  const std::string format = pick(random, {"%.17g", "%.6E", "%.4f", "%+.9e"});
  const std::string header = pick(random, {"", "-", "# "});  // None, a plain one, or a comment.
  const std::string extra = header.empty() ? "" : pick(random, {"", "7", "ok"});
  const bool swapped = !header.empty() && random() % 2 == 0;
  const bool decimal_comma = gap[0] != ',' && random() % 3 == 0;
  const char exponent = random() % 2 == 0 ? 'E' : 'D';

  const auto line = [&](const std::string& depth, const std::string& value,
                        const std::string& more) {
    std::string text = quote + (swapped ? value : depth) + quote + gap;
    if (!extra.empty()) text += more + gap;
    return text + quote + (swapped ? depth : value) + quote + end;
  };
  const auto cell = [&](std::vector<double>& column) {
    std::array<char, 40> buffer{};
    std::snprintf(buffer.data(), buffer.size(), format.c_str(), std::ldexp(random(), -31));
    column.push_back(std::strtod(buffer.data(), nullptr));
    std::string text = buffer.data();
    for (char& letter : text) {
      if (letter == 'E') letter = exponent;
      if (letter == '.' && decimal_comma) letter = ',';
    }
    return text;
  };

  Sample sample;
  sample.text = pick(random, {"", "Model 12 of 40, final", "! 1 2", "====="}) + end;
  if (!header.empty()) sample.text += (header == "-" ? "" : header) + line("Tau", "Q", "more");
  const std::size_t rows = 2 + random() % 19;
  const std::size_t damaged = damage.empty() ? rows : random() % rows;
  for (std::size_t row = 0; row < rows; ++row) {
    std::array cells{cell(sample.depths), cell(sample.values)};
    if (row == damaged) cells.at(random() % 2) = damage;
    sample.text += line(cells[0], cells[1], extra);
    if (random() % 8 == 0) sample.text += pick(random, {"", "% 3,4", "---"}) + end;
  }
  return sample;
}

// What is read, or nothing after a refusal.
Sample read_back(const std::string& text) {
  Sample sample;
  try {
    const Table table(text, "table", 2);
    Notes notes;
    const Columns columns = reading_of(table, {}, notes).columns;
    const auto numbers = table.numbers({columns.place, columns.value});
    for (const Numeral& depth : numbers[0]) sample.depths.push_back(depth.value);
    for (const Numeral& value : numbers[1]) sample.values.push_back(value.value);
  } catch (const milne::InputError& error) {
    sample.text = error.what();
  }
  return sample;
}

}  // namespace

TEST_CASE("a table in any mix of styles gives back its numbers") {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Sample written = random_table(random);
    const Sample read = read_back(written.text);
    INFO(written.text, read.text);
    REQUIRE((read.depths == written.depths && read.values == written.values));
  }
}

TEST_CASE("a table with one damaged cell is refused, whatever its style") {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const std::string damage = pick(random, {"NaN", "******", "-inf", "#N/A", "1.5E+", "0.1.2"});
    const Sample written = random_table(random, damage);
    const Sample read = read_back(written.text);
    INFO(written.text, read.text);
    REQUIRE(read.text.starts_with("table: line "));
  }
}

TEST_CASE("a table with bytes changed at random is scored or refused") {
  Random random(3);
  for (int trial = 0; trial < 500; ++trial) {
    std::string text = random_table(random).text;
    for (int change = 0; change < 3; ++change) {
      const std::string piece = pick(random, {"", "\"", ",", "\n", " ", "#", "e9", "-", "\xff"});
      const std::size_t place = random() % (text.size() + 1);
      text.replace(place, random() % 4, piece);
    }
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    INFO(text);
    REQUIRE_NOTHROW(LLVMFuzzerTestOneInput(bytes.data(), bytes.size()));
  }
}
