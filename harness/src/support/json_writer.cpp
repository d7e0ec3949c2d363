#include "support/json_writer.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace milne::harness {
namespace {

void append_indented(std::string& text, std::string_view lines) {
  for (std::size_t end = 0; (end = lines.find('\n')) != std::string_view::npos;) {
    text += lines.substr(0, end + 1);
    text += "  ";
    lines.remove_prefix(end + 1);
  }
  text += lines;
}

void append(std::string& text, const Json& item) { append_indented(text, item.text()); }

void append(std::string& text, const std::pair<std::string, Json>& member) {
  text += Json(member.first).text();
  text += ": ";
  append(text, member.second);
}

template <class Entry>
Json enclosed(std::string_view brackets, const std::vector<Entry>& entries, bool tall) {
  std::string text(1, brackets.front());
  for (const Entry& entry : entries) {
    const bool first = &entry == entries.data();
    text += tall ? (first ? "\n  " : ",\n  ") : (first ? "" : ", ");
    append(text, entry);
  }
  if (tall && !entries.empty()) text += '\n';
  text += brackets.back();
  return Json::verbatim(std::move(text));
}

}  // namespace

Json::Json(double value) : text_(std::isfinite(value) ? shortest(value) : "null") {}

Json::Json(std::string_view text)
    : text_(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)) {}

Json Json::array(const std::vector<Json>& items) { return enclosed("[]", items, false); }
Json Json::object(const Members& members) { return enclosed("{}", members, false); }
Json Json::tall_array(const std::vector<Json>& items) { return enclosed("[]", items, true); }
Json Json::tall_object(const Members& members) { return enclosed("{}", members, true); }

Json Json::verbatim(std::string text) {
  Json value;
  value.text_ = std::move(text);
  return value;
}

}  // namespace milne::harness
