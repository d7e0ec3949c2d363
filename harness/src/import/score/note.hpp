#pragma once

#include <string>
#include <vector>

namespace milne::harness::import {

/// Something that a reader of a score must know. Scripts may rely on `kind`, not on `text`.
struct Note {
  std::string kind;
  std::string text;
};

using Notes = std::vector<Note>;

}  // namespace milne::harness::import
