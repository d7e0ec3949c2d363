#include "construction.hpp"

#include "paper/conservative.hpp"

namespace milne::reference {
namespace {

bool is_conservative_half_space(const Problem& problem) {
  return std::isinf(problem.thickness().value()) && problem.albedo().epsilon() == 0.0;
}

// The deepest point that a half-space serves, where there is one. With doppler, light from further
// off travels in a part of the wing that every resolution leaves out, so that all agree on 0.
void require_within_reach(const Problem& problem, const std::string& what, const Decimal& depth) {
  if (is_conservative_half_space(problem) && depth.value() > longest_reach) {
    throw InputError(what + " is " + depth.text() +
                     "; in a half-space of albedo 1 it must be at most 1e15");
  }
  if (problem.kernel().type() == Kernel::Type::doppler && depth.value() > 1e30 &&
      problem.source().type() != Source::Type::polynomial) {
    throw InputError(what + " is " + depth.text() +
                     "; with the kernel doppler and a beam or steps it must be at most 1e30");
  }
}

}  // namespace

Problem as_doubles(const Problem& problem) {
  const Source& source = problem.source();
  std::string text = source.text().substr(0, source.text().find(':'));
  for (const Decimal& number : source.parameters()) {
    text += &number == &source.parameters().front() ? ":" : ",";
    text += Decimal(number.value()).exact_text();
  }
  return {problem.albedo(), problem.thickness().value(), problem.kernel(), Source::parse(text)};
}

void require_solution(const Problem& problem) {
  if (problem.source().type() == Source::Type::isotropic) {
    throw InputError("the reference does not solve for the free term isotropic");
  }
  if (!std::isinf(problem.thickness().value())) return;
  const int degree = FreeTerm(problem.source(), to_wide(problem.thickness())).degree_at_depth();
  if (degree >= 0 && is_conservative_half_space(problem)) {
    throw InputError("Q is infinite in a half-space of albedo 1 with the free term " +
                     problem.source().text() +
                     "; give a finite thickness, a smaller albedo, or a free term that dies away");
  }
  if (degree >= 1 && problem.kernel().type() == Kernel::Type::doppler) {
    throw InputError("Q is infinite in a half-space with the kernel doppler and the free term " +
                     problem.source().text() +
                     ", as that kernel has no first moment; give a finite thickness");
  }
  const std::vector<Decimal>& numbers = problem.source().parameters();
  if (problem.source().type() == Source::Type::steps && numbers.size() > 1) {
    require_within_reach(problem, "the last break", numbers[numbers.size() - 2]);
  }
}

void require_depth(const Problem& problem, const Decimal& depth) {
  if (depth < 0.0 || depth > problem.thickness() || std::isinf(depth.value())) {
    throw InputError("depth is " + depth.text() + "; it must " +
                     (std::isinf(problem.thickness().value())
                          ? "be finite and not negative"
                          : "lie between 0 and the thickness, " + problem.thickness().text()));
  }
  require_within_reach(problem, "depth", depth);
}

Construction::Construction(const Problem& problem, int digits, double reach)
    : problem_(problem),
      a_(to_wide(problem.albedo().a())),
      epsilon_(to_wide(problem.albedo().epsilon())),
      free_term_(problem.source(), to_wide(problem.thickness())),
      resolution_{
          .digits = digits,
          .shortest = std::clamp(static_cast<double>(free_term_.shortest_length()), 1e-20, 1.0),
          .tail = std::clamp(problem.thickness().value(), 1.0, 1e3)},
      t_{{problem.kernel(), digits}, a_, epsilon_} {
  const Characteristic<Wide>& kernel = t_.kernel;
  if (is_conservative()) {
    const double longest =
        std::max(reach, is_half_space() ? longest_reach : static_cast<double>(b()));
    // With a wing, photons are lost after 1/epsilon rather than after 1/k.
    t_.epsilon = kernel.wing() ? resolution_.tolerance() / (10 * longest)
                               : vanishing_epsilon(longest, digits);
    t_.a = 1 - t_.epsilon;
    return;
  }
  // At the albedo where the root leaves the cut, the integral of g converges too slowly to be
  // summed. The solution is smooth in a, so a neighbour stands in.
  const double change = unseen_change(digits);
  if (kernel.vanishes_at_edge() && abs(epsilon_ - a_ * kernel.core(Wide(1), Wide())) < change) {
    t_.a -= 2 * change;
    t_.epsilon += 2 * change;
  }
}

const QFunction<Wide>& Construction::auxiliary() const {
  return *auxiliary_.get([&] { return std::make_unique<QFunction<Wide>>(t_, b(), resolution_); });
}

const Field& Construction::field() const {
  return field_.get([&] { return Field(auxiliary(), free_term_); });
}

Wide Construction::scattered(const Wide& depth) const {
  const std::optional<Wide> constant = free_term_.constant();
  return constant ? *constant * auxiliary().scattered(depth) : field().scattered(depth);
}

}  // namespace milne::reference
