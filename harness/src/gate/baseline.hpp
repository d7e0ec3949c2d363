#pragma once

#include "gate/rules.hpp"
#include "model/selection.hpp"

namespace milne::harness::gate {

/// The baseline once the report, already narrowed to the selection, is accepted. It is sorted and
/// holds only what the gate reads. Rows that have hardly moved, and those outside the selection,
/// stay as they are in `old`, so that a diff shows real changes alone.
Report accepted(const Report& old, const Report& report, const Selection& selection,
                const Tolerances& limits);

}  // namespace milne::harness::gate
