#include "base/encoding.hpp"

#include <iconv.h>

#include <algorithm>

#include "milne/error.hpp"

namespace milne::harness::inline base {
namespace {

using namespace std::string_view_literals;

// The length of the character that starts the text, or 0 where it is not UTF-8 (RFC 3629).
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  const unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (byte(1) < low || byte(1) > high) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xc0U) != 0x80) return 0;
  }
  return length;
}

const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  // Without a mark, UTF-16 that is mostly ASCII has a zero in every other byte.
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 512);
  std::size_t zeros_first = 0;
  std::size_t zeros_second = 0;
  for (std::size_t i = 0; i < units; ++i) {
    zeros_first += bytes[2 * i] == 0 ? 1 : 0;
    zeros_second += bytes[2 * i + 1] == 0 ? 1 : 0;
  }
  if (2 * zeros_second > units && zeros_first == 0) return "UTF-16LE";
  if (2 * zeros_first > units && zeros_second == 0) return "UTF-16BE";
  return nullptr;
}

std::string converted(std::string bytes, const char* encoding, const std::string& file_name) {
  std::string text(bytes.size() / 2 * 3, '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  if (unread != 0) {
    throw InputError(file_name + ": line " +
                     std::to_string(1 + std::count(text.begin(), text.end(), '\n')) +
                     " is cut off or is not valid " + encoding + "; save the file again as UTF-8");
  }
  return text;
}

}  // namespace

bool is_utf8(std::string_view bytes) { return valid_utf8(bytes) == bytes; }

std::string valid_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    text += length == 0 ? "\uFFFD" : bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string decoded(std::string bytes, const std::string& file_name) {
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = converted(std::move(bytes), encoding, file_name);
  }
  constexpr std::string_view mark = "\uFEFF";
  std::size_t start = 0;
  while (std::string_view(bytes).substr(start).starts_with(mark)) start += mark.size();
  return std::move(bytes.erase(0, start));
}

}  // namespace milne::harness::inline base
