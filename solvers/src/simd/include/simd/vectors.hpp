// Highway's vectors of doubles, for a file that is compiled once for each instruction set. Code
// that uses them stands between HWY_BEFORE_NAMESPACE() and HWY_AFTER_NAMESPACE().
//
// Only Highway's headers are used, and not its own choice among the sets: loading libhwy 1.0.3
// calibrates a timer, which would add several milliseconds to the start of every program and
// plugin.
#pragma once

#include <cstddef>

#include "simd/instruction_sets.hpp"

#define HWY_IS_DEBUG_BUILD 0  // Its assertions need the library.
#if defined(__x86_64__) || (defined(__aarch64__) && !defined(__ARM_FEATURE_SVE))
#define HWY_COMPILE_ONLY_STATIC
#else
#define HWY_COMPILE_ONLY_SCALAR  // Vectors of no fixed size cannot be members of a struct.
#endif
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace milne::simd {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);
static_assert(block % lanes == 0);

HWY_INLINE Vector all(double value) { return hn::Set(tag, value); }
HWY_INLINE Vector load(const double* from) { return hn::LoadU(tag, from); }
HWY_INLINE void store(Vector values, double* to) { hn::StoreU(values, tag, to); }
HWY_INLINE double sum_of(Vector values) { return hn::GetLane(hn::SumOfLanes(tag, values)); }

}  // namespace
}  // namespace milne::simd
HWY_AFTER_NAMESPACE();
