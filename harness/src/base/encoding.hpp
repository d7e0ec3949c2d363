#pragma once

#include <string>
#include <string_view>

namespace milne::harness::inline base {

bool is_utf8(std::string_view bytes);

/// The text with U+FFFD in place of each byte that is not UTF-8.
std::string valid_utf8(std::string_view bytes);

/// A text file's bytes without a byte-order mark, and in UTF-8 where they were UTF-16 or UTF-32.
/// A legacy code page cannot be told from its bytes, and is left as it is.
std::string decoded(std::string bytes, const std::string& file_name);

}  // namespace milne::harness::inline base
