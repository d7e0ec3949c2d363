#pragma once

#include "construction.hpp"
#include "milne/verify.hpp"

namespace milne::reference {

/// The paper's identities. They concern the auxiliary functions, and the free term 1.
std::vector<Check> check_identities(const Construction& construction, bool misprint);

}  // namespace milne::reference
