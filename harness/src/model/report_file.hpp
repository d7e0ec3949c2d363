// report.json, read and written.
#pragma once

#include "base/json_reader.hpp"
#include "model/report.hpp"

namespace milne::harness::inline model {

inline constexpr std::size_t report_schema_version = 1;

/// The path itself, or for a folder its report.json.
std::string report_path(const std::string& path);

/// Reads a report file, or the report.json in a folder. One that is cut off, foreign, of a newer
/// version or malformed throws an InputError with the cause.
Report read_report(const std::string& path);

/// A file of this name lies beside a report that a later command has set out to replace.
inline constexpr const char* unfinished_marker = "unfinished";

/// The file's text: one case, run or series to a line.
std::string report_text(const Report& report);

/// Parts of it, which other files and messages hold too. nlohmann/json finds each to_json().
void to_json(nlohmann::ordered_json& json, const Machine& machine);
void to_json(nlohmann::ordered_json& json, const Shard& shard);
void to_json(nlohmann::ordered_json& json, const Errors& errors);
void to_json(nlohmann::ordered_json& json, const Noise& noise);
void to_json(nlohmann::ordered_json& json, const Run& run);
void to_json(nlohmann::ordered_json& json, const Profile& profile);
Machine machine_from(const JsonValue& value);
Expectation expectation_from(const JsonValue& value);
Run run_from(const JsonValue& value);
Profile profile_from(const JsonValue& value);

}  // namespace milne::harness::inline model
