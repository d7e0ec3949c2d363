// JSON is built and escaped by nlohmann/json. Its dump() can neither put one run on each line nor
// always give a double's shortest form, and files must diff well, so the layout is made here.
#pragma once

#include <nlohmann/json.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace milne::harness::inline base {

using Json = nlohmann::ordered_json;

/// Strict JSON, on one line but for its tall() parts. A number that is not finite becomes null.
std::string json_text(const Json& value);

/// The same array or object, to be written with each item or member on a line of its own.
Json tall(const Json& container);

/// Text that is JSON already, such as a number with more digits than a double.
Json verbatim(std::string_view text);

}  // namespace milne::harness::inline base

template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(milne::harness::Json& json, const std::optional<Value>& value) {
    if (value) json = *value;
  }
};
