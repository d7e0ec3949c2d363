#pragma once

#include <string>
#include <string_view>

namespace milne::harness {

/// Sixteen hexadecimal digits that tell one content from another. Not proof against forgery.
std::string digest_of(std::string_view content);

}  // namespace milne::harness
