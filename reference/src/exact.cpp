#include "milne/exact.hpp"

#include <map>
#include <tuple>

#include "depth_table.hpp"
#include "functions/catalogue.hpp"
#include "milne/slab.hpp"

namespace milne {

using namespace reference;

namespace {

constexpr int double_digits = 17;

// Working digits beyond those asked for. The first two that agree give the value.
constexpr std::array<int, 5> margins{2, 5, 12, 21, 32};

std::string_view argument_name(Domain domain) {
  if (domain == Domain::none) return "";
  if (domain == Domain::depth || domain == Domain::any_depth) return "tau";
  return domain == Domain::cut ? "u" : domain == Domain::cosine ? "mu" : "z";
}

// The length that the stand-in for albedo 1 must serve, coarsely, so that few are needed.
double reach_of(const Function& function, const Problem& problem, const Point& at) {
  if (problem.albedo().epsilon() != 0.0 || function.domain == Domain::any_depth) return 1;
  double length = std::hypot(at.real.value(), at.imag.value());
  if (function.domain == Domain::transform) {
    length = std::isinf(problem.thickness().value()) ? 1 / length : 1;
  }
  if (std::isinf(length) || length <= std::min(problem.thickness().value(), longest_reach))
    return 1;
  return std::pow(1e5, std::max(0.0, std::ceil(std::log10(length) / 5)));
}

Argument argument_of(const Function& function, const Problem& problem, const Point& at, int count) {
  Argument argument{{to_wide(at.real), to_wide(at.imag)},
                    std::isinf(at.real.value()),
                    count == double_digits ? 5e-16 : pow(Wide(0.1), std::max(count, 16) - 1)};
  if (function.domain != Domain::depth) return argument;
  // The side of a break or a face is that of the exact numbers, whatever their rounding says.
  const auto keep_side = [&, &depth = argument.z.re](const Decimal& bound) {
    const Wide rounded = to_wide(bound);
    if (at.real < bound && depth >= rounded) depth = rounded - ldexp(rounded, -300);
    if (at.real >= bound && depth < rounded) depth = rounded;
  };
  if (problem.source().type() == Source::Type::steps) {
    const std::vector<Decimal>& numbers = problem.source().parameters();
    for (std::size_t i = 1; i < numbers.size(); i += 2) keep_side(numbers[i]);
  }
  keep_side(problem.thickness());
  return argument;
}

double to_double(const Wide& value) {
  const auto nearest = static_cast<double>(value);
  if (std::isfinite(nearest)) return nearest == 0 ? 0 : nearest;
  throw InputError("the value, " + to_text(value, 3) +
                   ", is too large for a double; ask for a number of digits");
}

}  // namespace

class Exact::Cache {
 public:
  explicit Cache(Problem given)
      : problem(std::move(given)), in_doubles(DepthTable::serves(problem)) {}

  Complex confirmed(const Function& function, const Point& at, int count) const {
    const Problem relevant = reduced(problem, function.uses);
    require_in_domain(function, relevant, at);
    const Argument argument = argument_of(function, relevant, at, count);
    const double reach = reach_of(function, relevant, at);
    const auto evaluate = [&](int margin) {
      return function.formula(construction(function.uses, count + margin, reach), argument);
    };
    try {
      const Wide tolerance = pow(Wide(0.1), count);
      Complex coarse = evaluate(margins[0]);
      for (std::size_t level = 1;; ++level) {
        Complex fine = evaluate(margins[level]);
        const bool last = level + 1 == margins.size();
        // A part that the other leaves no digits for is 0.
        const Wide negligible = (last ? tolerance : Wide(1e-75)) * size_of(fine);
        const auto settle = [&](Wide& part, const Wide& before) {
          if (abs(part - before) <= tolerance * abs(part)) return true;
          if (abs(part) >= negligible) return false;
          part = 0;
          return true;
        };
        if (settle(fine.re, coarse.re) && settle(fine.im, coarse.im)) return fine;
        if (last) throw InputError("its digits could not all be confirmed; ask for fewer");
        coarse = fine;
      }
    } catch (const InputError& error) {
      const std::string place = function.domain == Domain::none ? "" : "(" + at.text() + ")";
      throw InputError("cannot give " + std::string(function.name) + place + ": " + error.what());
    }
  }

  const Problem problem;
  const bool in_doubles;
  Lazy<Slab> slab;

 private:
  const Construction& construction(Uses uses, int digits, double reach) const {
    const std::lock_guard lock(mutex_);
    std::unique_ptr<Construction>& entry = constructions_[{uses, digits, reach}];
    if (!entry) entry = std::make_unique<Construction>(reduced(problem, uses), digits, reach);
    return *entry;
  }

  mutable std::mutex mutex_;
  mutable std::map<std::tuple<Uses, int, double>, std::unique_ptr<Construction>> constructions_;
};

std::span<const FunctionInfo> functions() {
  static const std::vector<FunctionInfo> all = [] {
    std::vector<FunctionInfo> list;
    for (const Function& function : catalogue()) {
      list.push_back({function.name, argument_name(function.domain), function.summary,
                      function.uses != Uses::kernel && function.uses != Uses::thickness,
                      function.uses != Uses::kernel && function.uses != Uses::albedo});
    }
    return list;
  }();
  return all;
}

Exact::Exact(const Problem& problem) : cache_(std::make_shared<Cache>(problem)) {}

std::complex<double> Exact::value(std::string_view function, const Point& at) const {
  const Function& named = function_named(function);
  const Problem& problem = cache_->problem;
  if ((function == "Q" || function == "S" || function == "J") && cache_->in_doubles) {
    require_in_domain(named, problem, at);
    const Slab& slab = cache_->slab.get([&] { return Slab(problem); });
    // Q is symmetric, and the distance from the far face is taken before it is rounded.
    const bool near_top = at.real.value() <= problem.thickness().value() / 2;
    const double distance = (near_top ? at.real : problem.thickness() - at.real).value();
    if (function == "J") return slab.j(distance);
    return slab.q(distance) * (function == "S" ? problem.albedo().epsilon().value() : 1);
  }
  const Complex result = cache_->confirmed(named, at, double_digits);
  return {to_double(result.re), to_double(result.im)};
}

Digits Exact::digits(std::string_view function, const Point& at, int count) const {
  if (count < 1 || count > most_digits) {
    throw InputError("the number of digits is " + std::to_string(count) +
                     "; it must be from 1 to " + std::to_string(most_digits));
  }
  const Complex result = cache_->confirmed(function_named(function), at, std::max(count, 10));
  return {to_text(result.re, count), to_text(result.im, count)};
}

}  // namespace milne
