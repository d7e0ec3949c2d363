#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "base/files.hpp"
#include "base/text.hpp"
#include "execute/templates/templates.hpp"

namespace milne::harness::execute {

std::string shell_word(std::string_view text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '/' || c == '.' || c == '_' || c == '-' || c == '+';
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), plain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

std::string this_program() {
  std::string self = behind_links("/proc/self/exe");
  if (self.empty() || printable(self) != self) return "milne";
  const char* search_path = std::getenv("PATH");
  for (const std::string& folder : split(search_path == nullptr ? "" : search_path, ':')) {
    const std::string candidate = (folder.empty() ? "." : folder) + "/milne";
    if (is_file(candidate) && access(candidate.c_str(), X_OK) == 0) {
      return behind_links(candidate) == self ? "milne" : self;
    }
  }
  return self;
}

}  // namespace milne::harness::execute
