// The panels and degrees of hp.
#pragma once

#include <cstddef>
#include <vector>

#include "milne/plugin.hpp"
#include "milne/toolkit/mesh.hpp"

namespace milne::schemes {

struct HpMesh {
  toolkit::Mesh mesh;
  std::vector<std::size_t> degrees;
};

/// Panels that shrink by `ratio` towards each corner, with the least estimated error that the
/// request's size allows. It stops short of the size once that error is below rounding.
HpMesh design_hp_mesh(const plugin::Request& request, double ratio);

}  // namespace milne::schemes
