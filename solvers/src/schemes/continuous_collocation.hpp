// Continuous piecewise polynomials collocated at Lobatto points: the method of both
// product-integration and hp, which differ in their meshes and degrees.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "milne/plugin.hpp"
#include "milne/toolkit/mesh.hpp"

namespace milne::schemes {

/// Solves the request. Every corner is an edge, and may carry a jump, so the unknowns are the sum
/// of the degrees and one more for each layer. With `iterate`, the values are S0 + a Lambda q.
void collocate_continuously(const plugin::Request& request, plugin::Reply& reply,
                            toolkit::Mesh mesh, std::span<const std::size_t> degrees, bool iterate);

/// The bytes of its matrix and of the copy that refinement needs.
inline double continuous_collocation_memory(double unknowns) { return 16 * unknowns * unknowns; }

}  // namespace milne::schemes
