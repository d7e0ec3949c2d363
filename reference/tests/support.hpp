#pragma once

#include <complex>
#include <string>

#include "milne/exact.hpp"
#include "milne/slab.hpp"

namespace milne::testing {

inline Problem posed(const std::string& epsilon, const std::string& thickness,
                     const std::string& source = "polynomial:1", const std::string& kernel = "e1") {
  return {Albedo::from_epsilon(Decimal::parse(epsilon)), Decimal::parse(thickness),
          Kernel::parse(kernel), Source::parse(source)};
}

/// Relative, and NaN for a NaN, so that no check passes on one.
inline double distance(std::complex<double> value, std::complex<double> expected) {
  return std::abs(value - expected) / std::abs(expected);
}

/// The message with which a call is refused, or "" if it is not.
template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace milne::testing
