// One problem in wide arithmetic, at one resolution. Each stage is computed when it is first
// needed.
#pragma once

#include <memory>

#include "general/domain.hpp"
#include "general/field.hpp"

namespace milne::reference {

class Construction {
 public:
  /// At a = 1, it serves arguments up to `reach`, or up to the thickness if that is more.
  Construction(const Problem& problem, int digits, double reach = 1);

  /// With the given density for that of the problem's kernel.
  Construction(const Problem& problem, SharedDensity<Wide> density, int digits, double reach = 1);

  const Problem& problem() const { return problem_; }
  bool is_half_space() const { return std::isinf(problem_.thickness().value()); }
  bool is_conservative() const { return epsilon_.is_zero(); }
  bool has_wing() const { return t_.density->has_wing(); }
  const Wide& b() const { return free_term_.bounds().back(); }

  /// As given. Those of t() stand in for a limit.
  const Wide& a() const { return a_; }
  const Wide& epsilon() const { return epsilon_; }

  const Resolution& resolution() const { return resolution_; }
  const FreeTerm& free_term() const { return free_term_; }
  const TFunction<Wide>& t() const { return t_; }
  const QFunction<Wide>& auxiliary() const;
  const Field<Wide>& field() const;

  /// For a constant free term, Q, S and J are the paper's (35). All else comes from the field.
  Wide value(Quantity quantity, const Wide& depth) const;
  Wide q(const Wide& depth) const { return value(Quantity::q, depth); }

  /// Between two depths in order. Where they are equal it is the value.
  Wide average(Quantity quantity, const Wide& from, const Wide& to) const;

  /// The integral of Q exp(-s distance) over the slab, with the distance from the top or the
  /// bottom.
  Complex transform(const Complex& s, bool from_top) const;

  /// No diffuse light enters at a face, but the sum over the modes leaves its own error there. This
  /// is that error, for depths near enough to the face that it must be taken out, and otherwise 0.
  Wide leak(Quantity quantity, const Wide& from, const Wide& to) const;

 private:
  Wide sum_over_modes(Quantity quantity, const Wide& depth) const;

  Problem problem_;
  Wide a_;
  Wide epsilon_;
  FreeTerm free_term_;
  Resolution resolution_;
  TFunction<Wide> t_;
  Lazy<std::unique_ptr<QFunction<Wide>>> auxiliary_;
  Lazy<std::unique_ptr<Field<Wide>>> field_;
  DownAndUp<Lazy<Wide>> leaks_;
};

}  // namespace milne::reference
