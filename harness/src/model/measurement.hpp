// Whatever is judged, from a solver or from a table: the values of a quantity on a support.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "milne/slab.hpp"

namespace milne::harness::inline model {

struct Quantity {
  std::string_view name;  ///< As `milne exact` spells it.

  /// Its size beside the free term, so that the floor of an error means the same for every
  /// quantity. It is 0 where the quantity vanishes, as S does at albedo 1.
  double (*unit)(const Problem&);

  /// Its exact values at these depths, over unit().
  void (*evaluate)(const Slab&, const Problem&, std::span<const double> depths,
                   std::span<double> values);

  bool operator==(const Quantity& other) const { return name == other.name; }
};

/// All that can be judged. The first is Q, which solvers give.
std::span<const Quantity> quantities();

/// Where the values lie.
struct Support {
  std::vector<double> places;  ///< Depths: at least one, and they do not descend.

  /// Whether a value at a break of the free term may be that of either side. Which one a code
  /// prints is its own convention, and some give both.
  bool either_side_of_breaks = false;
};

struct Measurement {
  Quantity quantity;
  Support support;
  std::vector<double> values;  ///< One for each place, finite, and over the quantity's unit.
};

}  // namespace milne::harness::inline model
