#pragma once

#include <vector>

#include "milne/problem.hpp"

namespace milne::harness::inline model {

/// The depths at which a solver is judged, ascending: both faces and every break of the free term,
/// logarithmically dense towards each of them, and spread over the interior off any regular mesh.
/// The slab must be finite.
std::vector<double> probes_for(const Problem& problem);

/// Fills [0, 1) evenly, and never twice alike.
double golden_phase(int index);

}  // namespace milne::harness::inline model
