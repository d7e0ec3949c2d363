// The wide type against Boost.Multiprecision at a higher precision.
#include <doctest/doctest.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <random>

#include "milne/error.hpp"
#include "wide/complex.hpp"

namespace {

using namespace milne::reference;
using Oracle = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<120>,
                                             boost::multiprecision::et_off>;

// Exactly, a double at a time.
Oracle oracle(Wide x) {
  Oracle sum = 0;
  for (int i = 0; i < 7; ++i) {
    sum += double(x);
    x -= double(x);
  }
  return sum;
}

double error_of(const Wide& value, const Oracle& expected, const Oracle& scale) {
  return static_cast<double>(abs((oracle(value) - expected) / scale));
}

double error_of(const Wide& value, const Oracle& expected) {
  return error_of(value, expected, expected);
}

// Runs of zeros and of ones are frequent, as they are what carries and long division trip on.
Wide random_wide(std::mt19937_64& random, unsigned spread) {
  Wide x = 1 + static_cast<double>(random() % 3);
  for (int i = 0; i < 10; ++i) {
    const auto kind = random() % 3;
    x = ldexp(x, 32) + (kind == 0   ? 0.0
                        : kind == 1 ? 0xffffffff
                                    : static_cast<double>(random() >> 32U));
  }
  x = ldexp(x, static_cast<std::int64_t>(random() % spread) - spread / 2 - 320);
  return random() % 2 == 0 ? x : -x;
}

}  // namespace

TEST_CASE("wide arithmetic errs by two units of the last place at most") {
  const double allowed = std::ldexp(4.0, -Wide::bits);
  std::mt19937_64 random(1);
  for (int i = 0; i < 1500; ++i) {
    const Wide x = random_wide(random, 4);
    const Wide y = random_wide(random, i % 2 == 0 ? 4 : 700);
    const Oracle left = oracle(x);
    const Oracle right = oracle(y);
    CHECK(error_of(x + y, left + right, abs(left) + abs(right)) < allowed);
    CHECK(error_of(x - y, left - right, abs(left) + abs(right)) < allowed);
    CHECK(error_of(x * y, left * right) < allowed);
    CHECK(error_of(x / y, left / right) < allowed);
    CHECK((x < y) == (left < right));
    CHECK(error_of(floor(y), floor(right), 1) == 0);
  }
}

TEST_CASE("wide functions are right to 85 digits") {
  std::mt19937_64 random(2);
  for (int i = 0; i < 24; ++i) {
    const Wide x = i % 3 == 0 ? ldexp(random_wide(random, 40), -30) : random_wide(random, 10);
    const Oracle same = oracle(x);
    CHECK(error_of(exp(x), exp(same)) < 1e-85);
    CHECK(error_of(expm1(x), exp(same) - 1) < 1e-85);
    CHECK(error_of(sqrt(abs(x)), sqrt(abs(same))) < 1e-85);
    CHECK(error_of(exp(log(abs(x))), abs(same)) < 1e-85);
    CHECK(error_of(expm1(log1p(abs(x))), abs(same)) < 1e-85);
    const auto [cosine, sine] = cosine_and_sine(x);
    CHECK(error_of(sine, sin(same)) < 1e-85);
    CHECK(error_of(cosine, cos(same)) < 1e-85);
    if (abs(x) < 3) CHECK(error_of(atan2(sine, cosine), same) < 1e-85);
  }
}

TEST_CASE("erfc meets mpmath's on both sides of its switch of formula") {
  const auto text = [](const Complex& w) {
    const Complex value = erfc_of_root(w, 50);
    return to_text(value.re, 40) + " " + to_text(value.im, 40);
  };
  CHECK(text({30.0, -3.0}) ==
        "-9.422416433020391464281340870193776255333e-15 "
        "8.815450173246676697379653928562745856238e-16");
  CHECK(text({38.0, -3.0}) ==
        "-2.817393797246346636282687768021710231233e-18 "
        "2.917100330751059693640606261340451027937e-19");
}

TEST_CASE("wide numbers are read and written to the digit") {
  const auto again = [](const char* text, int digits) {
    return to_text(to_wide(milne::Decimal::parse(text)), digits);
  };
  CHECK(again("0.123456789012345678901234567890123", 30) == "0.123456789012345678901234567890");
  CHECK(again("-9.9996", 4) == "-10.00");
  CHECK(again("999.96", 3) == "1.00e3");
  CHECK(again("1e-300", 1) == "1e-300");
  CHECK(again("0.001", 2) == "0.0010");
  CHECK(again("100", 3) == "100");
  CHECK(to_text(exp(Wide(-1e12)), 10) == "5.599797842e-434294481904");
  CHECK(double(Wide(5e-324)) == 5e-324);
}

TEST_CASE("what has no wide value throws") {
  CHECK_THROWS_AS(Wide(1) / Wide(0), std::domain_error);
  CHECK_THROWS_AS(log(Wide(0)), std::domain_error);
  CHECK_THROWS_AS(sqrt(Wide(-1)), std::domain_error);
  CHECK_THROWS_AS(exp(Wide(1e18)), milne::InputError);
}
