#pragma once

#include "model/results.hpp"

namespace milne::harness::render {

/// A figure that has been drawn.
struct DrawnFigure {
  enum class Place { of_a_case, overview, profile, map };

  Place place = Place::of_a_case;
  const CaseResults* item = nullptr;  ///< Just for those of a case.
  std::string stem;
  std::string caption;
  bool wide = false;
  std::string svg;
};

/// index.html: one file that needs no other, no network and no script. `notice` says why figures
/// are missing, if they are.
std::string page_html(const Report& report, const Results& results,
                      const std::vector<DrawnFigure>& drawings, const std::string& notice);

}  // namespace milne::harness::render
