#pragma once

#include "present/results.hpp"

namespace milne::harness {

/// A figure that has been drawn.
struct Picture {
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
                      const std::vector<Picture>& pictures, const std::string& notice);

}  // namespace milne::harness
