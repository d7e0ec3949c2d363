#include "functions/catalogue.hpp"

namespace milne::reference {
namespace {

constexpr double largest_argument = 1e30;

// What the argument must be, or nothing where it is so.
const char* objection(const Function& function, const Problem& problem, const Point& at) {
  const bool infinite = std::isinf(at.real.value());
  const bool half_space = std::isinf(problem.thickness().value());
  if (function.domain < Domain::right_half && at.imag != 0.0) return "it must be real";
  switch (function.domain) {
    case Domain::none:
      return at.real == 0.0 ? nullptr : "that function takes no argument";
    case Domain::depth:
      require_depth(problem, at.real);
      return nullptr;
    case Domain::any_depth:
      return at.real >= 0.0 ? nullptr : "it must not be negative";
    case Domain::cosine:
      return at.real >= 0.0 && at.real <= 1.0 ? nullptr : "it must lie between 0 and 1";
    case Domain::cut:
      if (problem.kernel().type() == Kernel::Type::doppler) {
        return at.real >= 0.0 && at.real <= largest_argument ? nullptr
                                                             : "it must be from 0 to 1e30";
      }
      return at.real >= 0.0 && at.real < 1.0 ? nullptr : "it must be at least 0 and below 1";
    case Domain::right_half:
      if (at.real < 0.0) return "its real part must not be negative";
      break;
    case Domain::transform:
      if (infinite) return "it must be finite";
      if (half_space && at.real <= 0.0) return "in a half-space its real part must be positive";
      if (half_space && at.real.value() < 1e-30)
        return "in a half-space its real part must reach 1e-30";
      break;
    case Domain::plane:
      break;
  }
  if (infinite && at.imag == 0.0) return nullptr;
  return std::hypot(at.real.value(), at.imag.value()) <= largest_argument
             ? nullptr
             : "its size must be at most 1e30, or else it must be inf";
}

}  // namespace

Problem reduced(const Problem& problem, Uses uses) {
  if (uses == Uses::free_term) return problem;
  const Decimal infinity = std::numeric_limits<double>::infinity();
  const Albedo albedo = uses == Uses::kernel      ? Albedo::from_albedo(1.0)
                        : uses == Uses::thickness ? Albedo::from_albedo(0.0)
                                                  : problem.albedo();
  return {albedo, uses == Uses::kernel || uses == Uses::albedo ? infinity : problem.thickness(),
          problem.kernel()};
}

void require_in_domain(const Function& function, const Problem& problem, const Point& at) {
  if (function.uses == Uses::free_term) require_solution(problem);
  if (const char* rule = objection(function, problem, at)) {
    throw InputError("the argument of " + std::string(function.name) + " is " + at.text() + "; " +
                     rule);
  }
}

}  // namespace milne::reference
