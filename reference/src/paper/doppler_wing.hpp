// The wing of the Doppler kernel:  psi(u) = erfc(sqrt(2 ln u)) / sqrt(8)  for u > 1, with u in
// units of sqrt(pi).
#pragma once

#include <complex>
#include <map>
#include <mutex>

#include "wide/complex.hpp"

namespace milne::reference {

class DopplerWing {
 public:
  explicit DopplerWing(int digits) : digits_(digits) {}

  Complex psi(const Complex& u) const;

  /// 2 * integral over the wing of psi(u) u^2 du / (z^2 - u^2), for z in the closed first quadrant
  /// but not 1. On the cut it is the limit from above.
  Complex part_of_d(const Complex& z) const;

 private:
  struct Node {
    Complex u_squared;
    Complex weight;
    std::complex<long double> rounded_along;  // u - 1
    std::complex<long double> rounded_weight;
  };

  int digits_;
  mutable std::mutex mutex_;
  mutable std::array<std::map<long, Node>, 2> rays_;  // The nodes met so far, for z real or not.
};

}  // namespace milne::reference
