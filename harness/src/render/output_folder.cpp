#include "render/output_folder.hpp"

#include <fcntl.h>

#include <algorithm>

#include "base/descriptor.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace milne::harness::render {
namespace {

constexpr const char* list_name = ".published";
constexpr std::size_t longest_stem = 80;

bool is_safe(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') || letter == '-' || letter == '_' || letter == '.';
}

// The list may have come with someone else's folder, so it cannot name a file elsewhere.
bool is_ours(const std::string& name) {
  const std::vector<std::string> parts = split(name, '/');
  return parts.size() == 2 && (parts[0] == "plots" || parts[0] == "tables") &&
         std::all_of(parts[1].begin(), parts[1].end(), is_safe);
}

// These files can be made again, so they are spared the wait for the disk.
void put(const std::string& path, int manner, std::string_view content) {
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | manner, 0666));
  if (!file || !write_all(file.get(), content)) throw_file_error("write", path);
}

}  // namespace

OutputFolder::OutputFolder(std::string path) : path_(std::move(path)) {
  make_folder(path_);
  for (const std::string& name : split(read_if_present(path_of(list_name)), '\n')) {
    if (is_ours(name)) unlink(path_of(name).c_str());
  }
  unlink(path_of(list_name).c_str());
  rmdir(path_of("plots").c_str());  // Only if it is empty.
}

void OutputFolder::write(const std::string& name, std::string_view content) {
  make_folder(path_of(name.substr(0, name.find('/'))));
  expect(name);
  put(path_of(name), O_TRUNC, content);
}

void OutputFolder::expect(const std::string& name) {
  put(path_of(list_name), O_APPEND, name + '\n');
  unlink(path_of(name).c_str());
}

std::string OutputFolder::fresh_stem(std::string_view wanted) {
  std::string base(wanted.substr(0, longest_stem));
  std::replace_if(
      base.begin(), base.end(), [](char letter) { return !is_safe(letter); }, '_');
  std::string stem = base;
  for (int copy = 2; !stems_.insert(lower_case(stem)).second; ++copy)
    stem = base + '-' + std::to_string(copy);
  return stem;
}

}  // namespace milne::harness::render
