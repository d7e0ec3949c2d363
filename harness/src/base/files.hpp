// Files and folders. A failure throws InputError with the path and the system's reason.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/descriptor.hpp"

namespace milne::harness::inline base {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;

bool path_exists(const std::string& path);
bool is_file(const std::string& path);
bool is_folder(const std::string& path);

/// However they are spelt, and whether or not it exists yet.
bool is_same_file(const std::string& one, const std::string& other);

/// The absolute path, without links. Empty where there is no such file.
std::string behind_links(const std::string& path);

/// The names in a folder, sorted. None where it cannot be read.
std::vector<std::string> folder_entries(const std::string& path);

/// Makes the folder and those above it.
void make_folder(const std::string& path);

/// What messages call the file: "-" is standard input.
std::string file_label(const std::string& path);

/// A user's text file, or standard input for "-", decoded. More than `limit` bytes are refused.
std::string read_text(const std::string& path, std::size_t limit);

/// The bytes of a file that need not exist, such as one under /proc. Empty where it cannot be read.
std::string read_if_present(const std::string& path);

/// Replaces the file at one stroke: after a failure or a kill, the earlier content is intact.
void write_atomically(const std::string& path, std::string_view content);

/// Writes everything, or returns false with errno set.
bool write_all(int descriptor, std::string_view content);

/// Throws "cannot ACTION 'PATH': REASON" and the remedy, with the reason in errno.
[[noreturn]] void throw_file_error(std::string_view action, const std::string& path,
                                   std::string_view remedy = "");

/// Makes the folder, and keeps other Milne processes from writing to it while the result lives.
/// Throws InputError if one has it already. The system frees the lock however its holder ends.
[[nodiscard]] Descriptor lock_folder(const std::string& folder);

}  // namespace milne::harness::inline base
