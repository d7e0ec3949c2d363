#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace milne::harness::inline base {

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// One line that a terminal shows and does not obey: control characters become \n, \x1b and so on.
std::string printable(std::string_view text);

/// In single quotes, and cut short where it is long. For messages.
std::string in_quotes(std::string_view text);

/// "; did you mean 'nystrom'?" where one of the names is close to the word, and otherwise nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& names);

/// "; did you mean 'nystrom'?", or else "; it must be one of a, b, c".
std::string remedy(std::string_view word, const std::vector<std::string>& names);

/// The shortest form that reads back exactly.
std::string shortest(double value);

/// "1 run", "2 runs".
std::string counted(std::size_t count, std::string_view noun);

/// Three figures and a unit: "12.3 ms", "1.5 GiB".
std::string duration_text(double seconds);
std::string memory_text(double bytes);

/// The whole text as a number ("inf" and "nan" count), or nothing.
std::optional<double> to_double(std::string_view text);

/// `text` as a whole number within bounds; `place` starts the message.
std::size_t parse_count(std::string_view place, std::string_view text, std::size_t least,
                        std::size_t most);

/// What a function, or a member, gives for each item.
template <class Items, class Function>
auto mapped(const Items& items, const Function& function) {
  std::vector<std::decay_t<std::invoke_result_t<Function, decltype(*items.begin())>>> results;
  results.reserve(items.size());
  for (const auto& item : items) results.push_back(std::invoke(function, item));
  return results;
}

/// "a, b and 3 more", where there are more than `most`.
std::string first_few(std::vector<std::string> names, std::size_t most);

}  // namespace milne::harness::inline base
