// The search for a solver's largest error. The probes are too few to meet its peak, so the solver
// is asked again at other depths: first all over the slab, and then round the worst places.
#pragma once

#include <optional>
#include <vector>

#include "model/comparison.hpp"

namespace milne::harness::inline model {

class Search {
 public:
  explicit Search(Reference reference);

  /// Where values are wanted next, ascending; empty once the search is over. They are the probes
  /// at first, and always hold them, since a solver may build its mesh from the depths.
  const std::vector<double>& depths() const { return depths_; }

  /// One finite value for each of depths().
  void take(std::vector<double> values);

  /// Whether values have been taken, which the rest needs.
  bool has_begun() const { return seen_.has_value(); }

  const Errors& errors_at_probes() const { return at_probes_; }

  /// The same, but with the largest error of all that was seen.
  Errors errors() const;
  Profile profile() const { return seen_->profile(); }

 private:
  void scan_round_the_worst();

  Reference reference_;
  std::vector<double> probes_;
  std::vector<double> depths_;
  std::optional<Comparison> seen_;
  Errors at_probes_;
  std::optional<std::ptrdiff_t> scanned_;  // The probe round which the last scan was made.

  int refinements_ = -1;  // The survey comes before them.
};

}  // namespace milne::harness::inline model
