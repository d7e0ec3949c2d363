// The lines of the public process protocol (docs/your-solver.md).
#pragma once

#include <string>
#include <string_view>

#include "execute/worker/loaded_solver.hpp"

namespace milne::harness::execute {

struct Greeting {
  Announcement announcement;
  bool wants_exponentials = false;
};

/// These two throw InputError for a malformed line, and RunFailure for a reply without values.
Greeting parse_greeting(std::string_view line);
Reply parse_reply(std::string_view line, const milne_request& request);

std::string request_line(const Task& task, const milne_request& request, bool with_exponentials);

}  // namespace milne::harness::execute
