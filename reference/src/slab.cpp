#include "milne/slab.hpp"

#include <cmath>

#include "depth_table.hpp"
#include "general_slab.hpp"

namespace milne {
namespace {

void require_equal_sizes(std::span<const double> depths, std::span<double> values) {
  if (depths.size() == values.size()) return;
  throw InputError("there are " + std::to_string(depths.size()) + " depths and room for " +
                   std::to_string(values.size()) + " values; the two must be equal");
}

}  // namespace

// The paper's own problem is solved in doubles, and every other in wide arithmetic.
struct Slab::Solved {
  explicit Solved(const Problem& given)
      : a(given.albedo().a().value()),
        epsilon(given.albedo().epsilon().value()),
        b(given.thickness().value()),
        problem(given.albedo(), b) {
    reference::require_solution(given);
    if (reference::DepthTable::serves(given)) {
      table.emplace(given.albedo(), b);
    } else {
      general.emplace(reference::as_doubles(given));
    }
  }

  double checked(double depth) const {
    if (!(depth >= 0 && depth <= b && depth <= reference::longest_reach)) {
      reference::require_depth(problem, depth);
    }
    return depth;
  }

  // offset + factor * Lambda Q
  void from_table(double offset, double factor, std::span<const double> depths,
                  std::span<double> values) const {
    for (std::size_t i = 0; i < depths.size(); ++i) {
      const double depth = checked(depths[i]);
      values[i] = offset + factor * table->scattered(std::min(depth, b - depth));
    }
  }

  void evaluate(reference::Quantity quantity, std::span<const double> depths,
                std::span<double> values) const {
    require_equal_sizes(depths, values);
    if (general) {
      for (const double depth : depths) checked(depth);
      general->evaluate(quantity, depths, values);
    } else if (quantity == reference::Quantity::q) {
      from_table(1, a, depths, values);
    } else {
      from_table(0, epsilon, depths, values);
    }
  }

  double a;
  double epsilon;
  double b;
  Problem problem;  // For the domain of depths.
  std::optional<reference::DepthTable> table;
  std::optional<reference::GeneralSlab> general;
};

Slab::Slab(const Problem& problem) : solved_(std::make_shared<Solved>(problem)) {}

Slab::Slab(const Albedo& albedo, const Decimal& thickness) : Slab(Problem(albedo, thickness)) {}

double Slab::q(double depth) const {
  double value = 0;
  q({&depth, 1}, {&value, 1});
  return value;
}

void Slab::q(std::span<const double> depths, std::span<double> values) const {
  solved_->evaluate(reference::Quantity::q, depths, values);
}

double Slab::j(double depth) const {
  double value = 0;
  j({&depth, 1}, {&value, 1});
  return value;
}

void Slab::j(std::span<const double> depths, std::span<double> values) const {
  solved_->evaluate(reference::Quantity::j, depths, values);
}

double Slab::accuracy() const {
  return solved_->general ? solved_->general->accuracy() : solved_->table->accuracy();
}

}  // namespace milne
