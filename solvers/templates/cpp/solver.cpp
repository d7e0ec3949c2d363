// A solver for  Q(tau) = S0(tau) + a * integral over [0, b] of K(tau - t) Q(t) dt,  to edit.
//
// Q is taken constant on each cell of a graded mesh, and the equation is met at the midpoints.
// The equation itself then gives Q at any depth. The order is 2 while the cells are thin.
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "milne/plugin.hpp"

namespace {

using milne::plugin::Reply;
using milne::plugin::Request;
using Vector = std::vector<double>;

// The n + 1 edges of the cells, crowded towards both faces.
Vector graded_mesh(double thickness, double grading, std::size_t n) {
  Vector edges(n + 1);
  for (std::size_t i = 0; 2 * i <= n; ++i) {
    const double fraction = 2 * static_cast<double>(i) / static_cast<double>(n);
    edges[i] = thickness / 2 * std::pow(fraction, grading);
    edges[n - i] = thickness - edges[i];
  }
  return edges;
}

// weights[j] = a * integral of K(depth - t) over cell j.
Vector scattering_weights(const Request& request, const Vector& edges, double depth) {
  Vector distances;
  for (const double edge : edges) distances.push_back(std::abs(edge - depth));
  Vector tails(edges.size());  // the integrals of K from each distance to infinity
  request.kernel_integral(1, edges.size(), distances.data(), tails.data());

  const auto up_to = [&](std::size_t j) { return std::copysign(0.5 - tails[j], edges[j] - depth); };
  Vector weights(edges.size() - 1);
  for (std::size_t j = 0; j < weights.size(); ++j) {
    weights[j] = request.albedo * (up_to(j + 1) - up_to(j));
  }
  return weights;
}

// The solution of rows * q = x. The diagonal dominates: no row is swapped.
Vector eliminate(std::vector<Vector> rows, Vector x) {
  const std::size_t n = x.size();
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = k + 1; i < n; ++i) {
      const double factor = rows[i][k] / rows[k][k];
      for (std::size_t j = k; j < n; ++j) rows[i][j] -= factor * rows[k][j];
      x[i] -= factor * x[k];
    }
  }
  for (std::size_t i = n; i-- > 0;) {
    for (std::size_t j = i + 1; j < n; ++j) x[i] -= rows[i][j] * x[j];
    x[i] /= rows[i][i];
  }
  return x;
}

void solve(const Request& request, Reply& reply) {
  if (request.source->break_count > 0) {
    throw milne::plugin::Unsupported("the mesh does not follow jumps of the free term");
  }

  const Vector edges = graded_mesh(request.thickness, request.real("grading"), request.size);
  std::vector<Vector> rows;
  Vector right_side;
  for (std::size_t i = 0; i < request.size; ++i) {
    const double midpoint = (edges[i] + edges[i + 1]) / 2;
    rows.push_back(scattering_weights(request, edges, midpoint));
    for (double& entry : rows[i]) entry = -entry;
    rows[i][i] += 1;
    right_side.push_back(request.free_term(midpoint));
  }
  const Vector q = eliminate(std::move(rows), std::move(right_side));
  reply.solved();

  for (std::size_t i = 0; i < request.depth_count; ++i) {
    const double depth = request.depths[i];
    const Vector weights = scattering_weights(request, edges, depth);
    reply.values()[i] =
        request.free_term(depth) + std::inner_product(q.begin(), q.end(), weights.begin(), 0.0);
  }
}

constexpr milne_option options[] = {
    milne::plugin::real_option("grading", "2", "1 is a uniform mesh", 1, 4)};

constexpr milne_solver solver =
    milne::plugin::make_solver<solve>("my-cpp", "Midpoint collocation on a graded mesh", options);

}  // namespace

MILNE_EXPORT_SOLVERS(milne::plugin::discretising(MILNE_DISCRETISES_DEPTH, solver))
