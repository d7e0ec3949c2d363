// The transport schemes run on the fastest instruction set alone. Here each set meets sums that are
// exact in doubles.
#include <doctest/doctest.h>

#include <vector>

#include "ray_table.hpp"
#include "support/instruction_sets.hpp"

using namespace milne::testing;
using namespace milne::transport;

namespace {

constexpr std::size_t ray_count = 11;  // One bundle and part of the next.
constexpr double sum_to_ray_count = 66;

// Ray i has the coefficients i + 1, 2, 3 and 4, in the order of the arguments.
template <class Bundle, class... Coefficients>
RayTable<Bundle> table_of(PerRay Bundle::*first, Coefficients... others) {
  RayTable<Bundle> table(1, ray_count);
  for (std::size_t i = 0; i < ray_count; ++i) {
    table.at(0, i, first) = static_cast<double>(i + 1);
    double value = 1;
    for (const auto other : {others...}) table.at(0, i, other) = ++value;
  }
  return table;
}

}  // namespace

TEST_CASE("every instruction set takes rays across a cell") {
  using P = ParabolicBundle;
  using L = LinearBundle;
  const auto parabolic =
      table_of(&P::transmission, &P::slope_term, &P::curvature_term, &P::half_weight);
  const auto linear = table_of(&L::entry_moment, &L::exit_moment, &L::loss, &L::mean);
  for (const InstructionSet<Loops>& set : instruction_sets<Loops>()) {
    CAPTURE(set.name);
    std::vector<PerRay> rays = parabolic.rays(5);
    CHECK(set.loops->cross_parabolic(rays.data(), parabolic.row(0), rays.size(), 7, 100) ==
          4 * sum_to_ray_count * 5);
    CHECK(rays[1].values[2] == 11 * 5 - 2 * 7 + 3 * 100);

    rays = linear.rays(5);
    const RayMoments sums = set.loops->cross_linear(rays.data(), linear.row(0), rays.size(), 7);
    CHECK(sums.entry == sum_to_ray_count * 5);
    CHECK(sums.exit == ray_count * 2 * 5);
    CHECK(rays[1].values[2] == 5 - 3 * 5 - 4 * 7);
  }
}

TEST_CASE("every instruction set sums over any number of poles") {
  for (const InstructionSet<Loops>& set : instruction_sets<Loops>()) {
    // With x = 3, poles 3 + 2^n and weights 2^n, each term is 1 and has the slope 2^-n.
    std::vector<double> poles;
    std::vector<double> weights;
    for (int n = 1; n <= 20; ++n) {
      INFO(set.name << " with " << n);
      weights.push_back(1 << n);
      poles.push_back(3 + weights.back());
      const PoleSum sum = set.loops->pole_sum(poles.data(), weights.data(), poles.size(), 1, 2);
      CHECK(sum.value == n);
      CHECK(sum.slope == 1 - 1 / weights.back());
    }
  }
}
