#pragma once

#include <string>
#include <vector>

#include "simd/instruction_sets.hpp"

namespace milne::testing {

template <class Table>
struct InstructionSet {
  std::string name;
  const Table* loops;
};

/// The copies of a table of loops that this processor can run, the fastest last.
template <class Table>
std::vector<InstructionSet<Table>> instruction_sets() {
  std::vector<InstructionSet<Table>> sets;
  simd::for_each_available<Table>([&](const char* name, const Table& table) {
    sets.push_back({name, &table});
  });
  return sets;
}

}  // namespace milne::testing
