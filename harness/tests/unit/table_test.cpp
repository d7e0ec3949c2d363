#include "import/table/point_file.hpp"

#include <doctest/doctest.h>

#include "milne/error.hpp"

using namespace milne::harness;
using namespace milne::harness::import;

namespace {

// The cells with a space after each, or the message.
std::string first_column(const std::string& text) {
  std::string cells;
  try {
    for (const std::string& cell : points_in(Table(text, "table", 1), {"tau"})) {
      cells += cell + " ";
    }
  } catch (const milne::InputError& error) {
    cells = error.what();
  }
  return cells;
}

bool mentions(const std::string& text, const char* part) { return text.find(part) != text.npos; }

}  // namespace

TEST_CASE("a numeral keeps its value and how it was printed") {
  const Numeral number = to_numeral("0.01250").value();
  CHECK(number.value == 0.0125);
  CHECK(number.last_place == -5);
  CHECK(number.digits == 4);
  CHECK(number.trailing_zeros == 1);
  CHECK(to_numeral("-1,5D+02").value().value == -150);
  CHECK(to_numeral("+.5").value().value == 0.5);
  CHECK(to_numeral("1.0-100").value().value == 1e-100);
  CHECK(to_numeral("0.25+101").value().value == 2.5e100);
  CHECK(to_numeral("1e-400").value().value == 0);
}

TEST_CASE("a range, a date, a cut-off exponent and an overflow are not numerals") {
  for (const char* cell :
       {"", ".", "-", "1-100", "1.0-10", "1.0-010", "2024-101", "1.0E", "1.0E-", "1,", ",5",
        "1,234.5", "1.2.3", "1e400", "0x10", "nan", "1 000", "--1"}) {
    CHECK_MESSAGE(!to_numeral(cell), cell);
  }
}

TEST_CASE("the first column keeps every digit") {
  CHECK(first_column("0\n0.12345678901234567890123\n") == "0 0.12345678901234567890123 ");
  CHECK(first_column("Run 3\r\ntau Q\r\n---\r\n1.0D-03 2\r\n.5 3") == "1.0e-03 0.5 ");
  CHECK(first_column("tau;Q\n0,5;1,25\n1;2\n") == "0.5 1 ");
  CHECK(first_column("0\n0,5\n0,75\n1\n2\n") == "0 0.5 0.75 1 2 ");
  CHECK(first_column("0.5,1\n1,2\n") == "0.5 1 ");
  CHECK(first_column("tau,Q\n0,5\n1,2\n") == "0 1 ");
}

TEST_CASE("a first column that is ambiguous or broken is refused by its line") {
  CHECK(mentions(first_column("0,5\n1,5\n"), "line 1: commas, as in '0,5', may mark decimals"));
  CHECK(mentions(first_column("0.5\nabc\n1\n"), "line 2: column 1 is 'abc'"));
  CHECK(mentions(first_column("NaN\n1\n"), "line 1: column 1 is 'NaN'"));
  CHECK(mentions(first_column("tau\n"), "has no rows"));
}
