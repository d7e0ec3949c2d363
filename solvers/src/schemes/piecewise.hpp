// What collocation and galerkin share: discontinuous piecewise polynomials in Legendre's basis.
#pragma once

#include <cstddef>
#include <span>

#include "milne/plugin.hpp"
#include "milne/toolkit/mesh.hpp"
#include "milne/toolkit/moments.hpp"

namespace milne::schemes {

constexpr milne_option mesh_option(const char* default_text) {
  return plugin::text_option("mesh", default_text, "how panels shrink towards faces and breaks",
                             "graded|geometric");
}

constexpr milne_option grading_option(const char* default_text) {
  return plugin::real_option("grading", default_text,
                             "the smallest of n panels shrinks as n^-grading", 1, 16);
}

/// The mesh of those two options, with as many panels of this many modes as the size allows.
toolkit::Mesh mesh_for(const plugin::Request& request, std::size_t modes);

/// At the request's depths, the function q with these coefficients, or  S0 + a Lambda q.
void evaluate_piecewise(const plugin::Request& request, toolkit::Moments& moments,
                        std::span<const double> coefficients, bool iterate, double* values);

}  // namespace milne::schemes
