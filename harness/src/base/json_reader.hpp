#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "milne/decimal.hpp"

namespace milne::harness::inline base {

/// A value in a JSON document, which knows its place there. What is absent or of the wrong type
/// throws an InputError such as "suite.json: cases[2].albedo is true; it must be a number".
class JsonValue {
 public:
  static constexpr std::size_t deepest_nesting = 32;

  enum class Numbers { rounded, exact };

  /// Strict JSON without repeated keys. `name` starts each message. decimal() sees all the digits
  /// of a number only where they are kept `exact`.
  static JsonValue parse(std::string_view text, std::string name,
                         Numbers numbers = Numbers::rounded);

  bool is_null() const;
  bool is_boolean() const;
  bool is_number() const;
  bool is_text() const;
  bool is_array() const;
  bool is_object() const;

  bool boolean() const;
  double number() const;
  std::size_t count() const;  ///< A whole number, not negative.
  Decimal decimal() const;    ///< A number, or a string that holds one.
  std::string text() const;
  std::vector<JsonValue> items() const;
  std::vector<double> numbers() const;  ///< An array of numbers; null gives NaN.
  std::vector<std::pair<std::string, JsonValue>> members() const;

  /// A member that must be there.
  JsonValue operator[](std::string_view key) const;

  /// A member, unless it is absent or null.
  std::optional<JsonValue> find(std::string_view key) const;
  std::optional<double> find_number(std::string_view key) const;
  std::optional<std::size_t> find_count(std::string_view key) const;
  std::string text_or(std::string_view key, std::string_view fallback = "") const;
  bool boolean_or(std::string_view key, bool fallback) const;
  std::vector<JsonValue> items_of(std::string_view key) const;  ///< None where it is absent.
  std::map<std::string, std::string> texts_of(std::string_view key) const;  ///< The same.
  std::map<std::string, double> numbers_of(std::string_view key) const;     ///< Without nulls.

  /// Refuses any other key, with the one that was probably meant.
  void allow_only(const std::vector<std::string>& keys) const;

  /// "suite.json: cases[2]".
  std::string place() const;

  /// Throws "PLACE is VALUE; REMEDY".
  [[noreturn]] void refuse(std::string_view remedy) const;

 private:
  struct Document;
  JsonValue(std::shared_ptr<const Document> document, const nlohmann::json& value);
  std::vector<std::pair<std::string, JsonValue>> members_of(std::string_view key) const;
  void require(bool holds, std::string_view kind) const;

  std::shared_ptr<const Document> document_;
  const nlohmann::json* value_;
};

}  // namespace milne::harness::inline base
