#pragma once

#include "model/report.hpp"

namespace milne::harness::inline model {

struct BuildFacts {
  const char* version;
  const char* commit;
  const char* compiler;
  const char* flags;
};

/// Defined by cmake/BuildFacts.cmake.
extern const BuildFacts build_facts;

/// This build on this computer.
Machine this_machine();

}  // namespace milne::harness::inline model
