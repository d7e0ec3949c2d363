#include "milne/decimal.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "milne/error.hpp"

using milne::Decimal;

TEST_CASE("a difference is taken before rounding") {
  CHECK((Decimal(1.0) - Decimal::parse("0.99999999")).value() == 1e-8);
  CHECK((Decimal::parse("1e12") - Decimal::parse("999999999999.999")).text() == "0.001");
  CHECK((Decimal::parse("-2.5") - Decimal::parse("7.75")).text() == "-10.25");
  CHECK((Decimal::parse("0.25") - Decimal::parse("1")).text() == "-0.75");
  CHECK((Decimal::parse("0") - Decimal::parse("0")).text() == "0");
}

TEST_CASE("a double is taken at its binary value") {
  CHECK(Decimal(0.1).exact_text() == "0.1000000000000000055511151231257827021181583404541015625");
  CHECK(Decimal(0.1).text() == "0.1");
  CHECK(Decimal(0.1) > Decimal::parse("0.1"));
  CHECK(Decimal(0.5) == Decimal::parse("5e-1"));
  CHECK((Decimal(1.0) - Decimal(1 - 0x1p-40)).value() == 0x1p-40);
}

TEST_CASE("equal numbers have one spelling") {
  for (const char* text : {"2e8", "200000000", "+0.2E+09", "200000000.000", "2D8", "0.2d+09"}) {
    CHECK(Decimal::parse(text).text() == "2e8");
  }
  CHECK(Decimal::parse(".5").text() == "0.5");
  CHECK(Decimal::parse("2000.").text() == "2000");
  CHECK(Decimal::parse("-0").text() == "0");
  CHECK(std::isinf(Decimal::parse("inf").value()));
}

TEST_CASE("what is not a number in range is refused") {
  for (const char* text : {"", ".", "e5", "1e", "2D", "1d2e3", "1.2.3", "nan", "0x10", "1,5", "--1",
                           "1e400", "1e-400", "1e99999999999999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(Decimal::parse(text), milne::InputError);
  }
  CHECK_THROWS_AS(Decimal(std::nan("")), milne::InputError);
}
