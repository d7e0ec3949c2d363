#include <doctest/doctest.h>

#include <cmath>

#include "base/json_reader.hpp"
#include "base/json_writer.hpp"
#include "milne/error.hpp"

using namespace milne::harness;

TEST_CASE("a message names the place of a value") {
  const JsonValue root = JsonValue::parse(R"({"cases": [{}, {"albedo": true}]})", "suite.json");
  CHECK_THROWS_WITH(root["cases"].items()[1]["albedo"].number(),
                    "suite.json: cases[1].albedo is true; it must be a number");
}

TEST_CASE("exact numbers keep more digits than a double") {
  const JsonValue root = JsonValue::parse("0.99999999999999999999", "f", JsonValue::Numbers::exact);
  CHECK(root.decimal().text() == "0.99999999999999999999");
}

TEST_CASE("what is not strict JSON is refused") {
  for (const char* text : {"", "{", "[1,]", "NaN", "1e999", R"({"a": 1, "a": 2})", "{} {}"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(JsonValue::parse(text, "f"), milne::InputError);
  }
  CHECK_THROWS_WITH(JsonValue::parse(std::string(1000000, '['), "f"),
                    "f nests deeper than the limit of 32 levels");
}

TEST_CASE("written JSON is strict whatever goes in") {
  const Json value{{"x", NAN}, {"text", "\"\\\n\xff"}, {"list", std::vector{0.1, 2.0}}};
  CHECK(json_text(value) == "{\"x\": null, \"text\": \"\\\"\\\\\\n\uFFFD\", \"list\": [0.1, 2]}");
}
