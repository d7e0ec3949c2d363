#include "milne/problem.hpp"

#include <cmath>
#include <utility>

namespace milne {
namespace {

Decimal complement(const std::string& name, const Decimal& value) {
  if (value < 0.0 || value > 1.0) {
    throw InputError(name + " is " + value.text() + "; it must lie between 0 and 1");
  }
  return Decimal(1.0) - value;
}

}  // namespace

Albedo::Albedo(Decimal a, Decimal epsilon) : a_(std::move(a)), epsilon_(std::move(epsilon)) {
  if (epsilon_.value() < 1e-20 && epsilon_ != 0.0) {
    throw InputError("epsilon is " + epsilon_.text() +
                     "; it must be 0 or at least 1e-20 (epsilon is 1 - albedo)");
  }
}

Albedo Albedo::from_albedo(const Decimal& a) { return {a, complement("albedo", a)}; }

Albedo Albedo::from_epsilon(const Decimal& epsilon) {
  return {complement("epsilon", epsilon), epsilon};
}

Problem::Problem(Albedo albedo, Decimal thickness, Kernel kernel, Source source)
    : albedo_(std::move(albedo)),
      thickness_(std::move(thickness)),
      kernel_(std::move(kernel)),
      source_(std::move(source)) {
  const double b = thickness_.value();
  if (b < 1e-12 || (b > 1e12 && !std::isinf(b))) {
    throw InputError("thickness is " + thickness_.text() +
                     "; it must lie between 1e-12 and 1e12, or be inf for a half-space");
  }
  const std::vector<double> breaks = source_.breaks();
  if (!breaks.empty() && breaks.back() >= b) {
    throw InputError("source has a step at depth " + Decimal(breaks.back()).text() +
                     "; it must lie inside the slab, whose thickness is " + thickness_.text());
  }
}

}  // namespace milne
