// One problem in wide arithmetic, at one resolution. Each stage is computed when it is first
// needed.
#pragma once

#include <memory>

#include "general/field.hpp"
#include "milne/problem.hpp"

namespace milne::reference {

/// In a half-space with a = 1, depths and arguments end here.
inline constexpr double longest_reach = 1e15;

/// The problem as a solver is given it: the thickness and the free term are rounded to doubles.
Problem as_doubles(const Problem& problem);

/// Throws InputError where the equation has no solution, and says why.
void require_solution(const Problem& problem);

/// Throws InputError for a depth outside the domain.
void require_depth(const Problem& problem, const Decimal& depth);

class Construction {
 public:
  /// At a = 1, it serves arguments up to `reach`, or up to the thickness if that is more.
  Construction(const Problem& problem, int digits, double reach = 1);

  const Problem& problem() const { return problem_; }
  bool is_half_space() const { return std::isinf(problem_.thickness().value()); }
  bool is_conservative() const { return epsilon_.is_zero(); }
  const Wide& b() const { return free_term_.bounds().back(); }

  /// As given. Those of t() stand in for a limit.
  const Wide& a() const { return a_; }
  const Wide& epsilon() const { return epsilon_; }

  const Resolution& resolution() const { return resolution_; }
  const FreeTerm& free_term() const { return free_term_; }
  const TFunction<Wide>& t() const { return t_; }
  const QFunction<Wide>& auxiliary() const;
  const Field& field() const;

  /// Lambda Q.
  Wide scattered(const Wide& depth) const;
  Wide q(const Wide& depth) const { return free_term_(depth) + a_ * scattered(depth); }

 private:
  Problem problem_;
  Wide a_;
  Wide epsilon_;
  FreeTerm free_term_;
  Resolution resolution_;
  TFunction<Wide> t_;
  Lazy<std::unique_ptr<QFunction<Wide>>> auxiliary_;
  Lazy<Field> field_;
};

}  // namespace milne::reference
