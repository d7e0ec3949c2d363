#pragma once

namespace milne::harness::execute {

/// Forks, and returns in the child. The parent stays as its keeper: it adopts every orphan below
/// it, and when the child ends or the other side of `channel` closes, it kills them all and ends
/// as the child did. So nothing is left running even if the sweep itself is killed.
void continue_under_a_keeper(int channel);

}  // namespace milne::harness::execute
