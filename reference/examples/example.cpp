#include <array>
#include <cstdio>
#include <milne/exact.hpp>
#include <milne/slab.hpp>

int main() {
  try {
    const milne::Problem problem(milne::Albedo::from_epsilon(0.5), 1.0);

    const milne::Slab slab(problem);
    const std::array depths{0.0, 0.5};
    std::array<double, 2> q{};
    slab.q(depths, q);
    std::printf("Q %.15f %.15f\n", q[0], q[1]);

    const milne::Exact exact(problem);
    const std::complex<double> lq = exact.value("LQ", {0.7, 0.9});
    std::printf("LQ %.15f %.15f\n", lq.real(), lq.imag());
    std::printf("digits %s\n", exact.digits("Q", milne::Point::parse("0.1"), 30).real.c_str());

    slab.q(2.0);
  } catch (const milne::InputError& error) {
    std::printf("refused: %s\n", error.what());
  }
}
