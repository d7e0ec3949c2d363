#pragma once

#include "general/construction.hpp"
#include "milne/verify.hpp"

namespace milne::reference {

/// The digits with which a problem is solved for its checks.
int digits_to_verify(const Problem& problem);

/// The paper's identities. They concern the auxiliary functions, and the free term 1.
std::vector<Check> check_identities(const Construction& construction, bool misprint);

/// Every check of verify(), on the solution of a problem that as_doubles() has rounded.
std::vector<Check> check_solution(const Construction& construction, Flaw flaw);

}  // namespace milne::reference
