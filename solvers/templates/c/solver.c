/* A solver for  Q(tau) = S0(tau) + a * integral over [0, b] of K(tau - t) Q(t) dt,  to edit.
 *
 * Q is taken constant on each cell of a graded mesh, and the equation is met at the midpoints.
 * The equation itself then gives Q at any depth. The order is 2 while the cells are thin. */
#include <math.h>
#include <stdlib.h>

#include "milne/plugin.h"

/* The n + 1 edges of the cells, crowded towards both faces. */
static void lay_mesh(double thickness, double grading, size_t n, double* edges) {
  for (size_t i = 0; 2 * i <= n; ++i) {
    edges[i] = thickness / 2 * pow(2.0 * (double)i / (double)n, grading);
    edges[n - i] = thickness - edges[i];
  }
}

/* weights[j] = a * integral of K(depth - t) over cell j. */
static void scattering_weights(const milne_request* request, const double* edges, double depth,
                               double* weights) {
  double before = 0;
  for (size_t j = 0; j <= request->size; ++j) {
    const double distance = fabs(edges[j] - depth);
    double tail; /* the integral of K from `distance` to infinity */
    request->kernel->integral(request->kernel, 1, 1, &distance, &tail);
    const double from_depth = copysign(0.5 - tail, edges[j] - depth);
    if (j > 0) weights[j - 1] = request->albedo * (from_depth - before);
    before = from_depth;
  }
}

/* Overwrites x with the solution of matrix * q = x. The diagonal dominates: no row is swapped. */
static void eliminate(size_t n, double* matrix, double* x) {
  for (size_t k = 0; k < n; ++k) {
    for (size_t i = k + 1; i < n; ++i) {
      const double factor = matrix[i * n + k] / matrix[k * n + k];
      for (size_t j = k; j < n; ++j) matrix[i * n + j] -= factor * matrix[k * n + j];
      x[i] -= factor * x[k];
    }
  }
  for (size_t i = n; i-- > 0;) {
    for (size_t j = i + 1; j < n; ++j) x[i] -= matrix[i * n + j] * x[j];
    x[i] /= matrix[i * n + i];
  }
}

static int solve(const milne_request* request, milne_reply* reply) {
  const milne_source* source = request->source;
  if (source->break_count > 0) {
    reply->message(reply, "the mesh does not follow jumps of the free term");
    return MILNE_UNSUPPORTED;
  }

  const size_t n = request->size;
  double* matrix = calloc(n + 4, n * sizeof(double));
  if (matrix == NULL) return MILNE_OUT_OF_MEMORY;
  double* q = matrix + n * n;
  double* weights = q + n;
  double* edges = weights + n;

  lay_mesh(request->thickness, request->settings[0].number, n, edges);
  for (size_t i = 0; i < n; ++i) {
    const double midpoint = (edges[i] + edges[i + 1]) / 2;
    scattering_weights(request, edges, midpoint, weights);
    for (size_t j = 0; j < n; ++j) matrix[i * n + j] = (i == j) - weights[j];
    q[i] = source->value(source, midpoint);
  }
  eliminate(n, matrix, q);
  reply->solved(reply);

  for (size_t i = 0; i < request->depth_count; ++i) {
    scattering_weights(request, edges, request->depths[i], weights);
    reply->values[i] = source->value(source, request->depths[i]);
    for (size_t j = 0; j < n; ++j) reply->values[i] += weights[j] * q[j];
  }
  free(matrix);
  return MILNE_SOLVED;
}

static const milne_option options[] = {{.name = "grading",
                                        .type = MILNE_OPTION_REAL,
                                        .default_text = "2",
                                        .description = "1 is a uniform mesh",
                                        .minimum = 1,
                                        .maximum = 4}};

static const milne_solver solver = {.version = MILNE_PLUGIN_VERSION,
                                    .name = "my-c",
                                    .description = "Midpoint collocation on a graded mesh",
                                    .option_count = 1,
                                    .options = options,
                                    .solve = solve,
                                    .discretises = MILNE_DISCRETISES_DEPTH};

const milne_solver* milne_plugin(size_t index) { return index == 0 ? &solver : NULL; }
