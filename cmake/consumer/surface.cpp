#include <cstdio>
#include <milne/slab.hpp>

// In a slab this thick, Q(0) is 1/sqrt(epsilon).
int main() {
  const milne::Slab slab{milne::Albedo::from_epsilon(1e-8), 2e8};
  std::printf("%.6f\n", slab.q(0.0));
}
