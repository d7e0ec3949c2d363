// The part of a report that the flags --solver and --case select.
#pragma once

#include "model/report.hpp"

namespace milne::harness::inline model {

/// Whether `name` is this label, or the part of it before its options.
bool names_solver(std::string_view name, std::string_view label);

class Selection {
 public:
  /// Without names, everything is selected.
  Selection(std::vector<std::string> solvers, std::vector<std::string> cases)
      : solvers_(std::move(solvers)), cases_(std::move(cases)) {}

  bool has_solver(std::string_view label) const;
  bool has_case(std::string_view name) const;

  /// Throws InputError unless every name, and the selection as a whole, matches some run.
  void require_matches(const std::vector<const Report*>& reports) const;

  /// Removes the other runs, series and expectations.
  void narrow(Report& report) const;

 private:
  std::vector<std::string> solvers_;
  std::vector<std::string> cases_;
};

}  // namespace milne::harness::inline model
