#include <cstdio>
#include <milne/toolkit/expint.hpp>

// E1(1) is the Gompertz constant over e.
int main() { std::printf("%.12f\n", milne::toolkit::expint(1, 1.0)); }
