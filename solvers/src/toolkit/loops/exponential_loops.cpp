#include "exponential_loops.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "expint_table.hpp"
#include "simd/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace milne::toolkit {
namespace {

using namespace simd;

// clang-format off
#include "elementary-inl.hpp"
#include "decay-inl.hpp"
#include "expint-inl.hpp"
// clang-format on

}  // namespace
}  // namespace milne::toolkit
HWY_AFTER_NAMESPACE();

namespace milne::toolkit {

constinit const ExponentialLoops ExponentialLoops::MILNE_INSTRUCTION_SET{
    toolkit::expint, toolkit::decayed_sum, toolkit::decay_moments, toolkit::cross};

}  // namespace milne::toolkit
