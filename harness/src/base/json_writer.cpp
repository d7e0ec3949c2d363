#include "base/json_writer.hpp"

#include <cmath>

#include "base/text.hpp"

namespace milne::harness::inline base {
namespace {

void append_json(std::string& text, const Json& value, bool is_tall = false) {
  if (value.is_binary()) {
    text.append(value.get_binary().begin(), value.get_binary().end());
  } else if (value.is_number_float()) {
    text += std::isfinite(value.get<double>()) ? shortest(value.get<double>()) : "null";
  } else if (value.is_primitive() || value.empty()) {
    text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
  } else {
    text += value.is_array() ? '[' : '{';
    for (auto item = value.begin(); item != value.end(); ++item) {
      if (item != value.begin()) text += is_tall ? "," : ", ";
      if (is_tall) text += '\n';
      if (value.is_object()) text += json_text(item.key()) + ": ";
      append_json(text, *item);
    }
    if (is_tall) text = join(split(text, '\n'), "\n  ") + '\n';
    text += value.is_array() ? ']' : '}';
  }
}

}  // namespace

std::string json_text(const Json& value) {
  std::string text;
  append_json(text, value);
  return text;
}

Json tall(const Json& container) {
  std::string text;
  append_json(text, container, true);
  return verbatim(text);
}

// Binary is a type that JSON itself never has.
Json verbatim(std::string_view text) { return Json::binary({text.begin(), text.end()}); }

}  // namespace milne::harness::inline base
