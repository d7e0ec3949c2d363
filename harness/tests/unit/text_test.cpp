#include "base/text.hpp"

#include <doctest/doctest.h>

#include "base/console.hpp"
#include "base/digest.hpp"
#include "base/encoding.hpp"
#include "milne/error.hpp"

using namespace milne::harness;
using namespace std::string_literals;

TEST_CASE("a terminal shows users' text and does not obey it") {
  CHECK(printable("a\x1b[2J\nτ\xff\xc2\x9b") == "a\\x1b[2J\\nτ\uFFFD\\x9b");
  CHECK(aligned({{"τ", "1"}, {"abc", "100"}}, "lr") == "τ      1\nabc  100\n");
}

TEST_CASE("overlong forms, surrogates and cut-off characters are not UTF-8") {
  CHECK(is_utf8("τ € \U0001F600"));
  for (const char* bytes :
       {"\xc0\x80", "\xe0\x80\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x82"}) {
    CHECK_FALSE(is_utf8(bytes));
  }
}

TEST_CASE("UTF-16 is decoded with or without its mark") {
  CHECK(decoded("\xff\xfe\xc4\x03\x31\0"s, "f") == "τ1");
  CHECK(decoded("\xfe\xff\x03\xc4\0\x31"s, "f") == "τ1");
  CHECK(decoded("\x31\0\x2c\0\x32\0"s, "f") == "1,2");
  CHECK(decoded("\xef\xbb\xbftau", "f") == "tau");
  CHECK_THROWS_AS(decoded("\xff\xfe\x31\0\x32"s, "f"), milne::InputError);
}

TEST_CASE("a near miss gets a suggestion and a far one does not") {
  CHECK(suggestion("nystroem", {"hp", "nystrom"}) == "; did you mean 'nystrom'?");
  CHECK(suggestion("x", {"hp", "nystrom"}).empty());
}

// From the test vectors of Fowler, Noll and Vo.
TEST_CASE("a digest is FNV-1a") {
  CHECK(digest_of("a") == "af63dc4c8601ec8c");
  CHECK(digest_of("foobar") == "85944171f73967e8");
}
