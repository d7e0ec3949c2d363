// What people call their columns.
#pragma once

#include <string>
#include <string_view>

namespace milne::harness::import {

enum class Meaning {
  unknown,
  optical_depth,
  depth,      ///< Optical, unless another column is.
  logarithm,  ///< Of anything: never to be taken for the thing itself.
  q,
  s,
  j,
  value,  ///< The solution, in whichever form.
};

/// Letter case, punctuation, and a unit or argument in brackets make no difference.
Meaning meaning_of(std::string_view name);

inline bool names_depth(Meaning meaning) {
  return meaning == Meaning::optical_depth || meaning == Meaning::depth;
}

inline bool names_values(Meaning meaning) { return meaning >= Meaning::q; }

}  // namespace milne::harness::import
