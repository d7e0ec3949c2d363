#pragma once

#include <concepts>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace milne::harness {

/// The text of one strict JSON value. Members keep their order and the caller chooses the line
/// breaks, so that files diff well. A number that is not finite becomes null.
class Json {
 public:
  using Members = std::vector<std::pair<std::string, Json>>;

  Json() = default;  ///< null
  Json(bool value) : text_(value ? "true" : "false") {}
  Json(double value);
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  template <class Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}
  template <class Value>
  Json(const std::vector<Value>& items) : Json(array({items.begin(), items.end()})) {}
  template <class Value>
  Json(const std::map<std::string, Value>& members)
      : Json(object({members.begin(), members.end()})) {}

  /// On one line.
  static Json array(const std::vector<Json>& items);
  static Json object(const Members& members);

  /// With each item or member on a line of its own.
  static Json tall_array(const std::vector<Json>& items);
  static Json tall_object(const Members& members);

  /// Text that is JSON already, such as a number with more digits than a double.
  static Json verbatim(std::string text);

  const std::string& text() const { return text_; }

 private:
  std::string text_ = "null";
};

}  // namespace milne::harness
