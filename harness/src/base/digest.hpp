#pragma once

#include <string>
#include <string_view>

namespace milne::harness::inline base {

/// The 64-bit FNV-1a hash of Fowler, Noll and Vo, in hexadecimal. It tells one content from another
/// on any machine, but is no proof against forgery.
std::string digest_of(std::string_view content);

}  // namespace milne::harness::inline base
