// Highway compiles this file once for each instruction set. Only its headers are used, and the
// choice among the sets is made here: loading libhwy 1.0.3 calibrates a timer, which would add
// several milliseconds to the start of every program and plugin.
#include "simd/routines.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include <vector>

#include "milne/toolkit/dense.hpp"
#include "portable_factor.hpp"
#include "simd/expint_table.hpp"

#define HWY_IS_DEBUG_BUILD 0  // Its assertions need the library.
#if defined(__x86_64__)
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_EMU128 | HWY_SCALAR))
#else
#define HWY_COMPILE_ONLY_SCALAR
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/routines.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace milne::toolkit::simd::HWY_NAMESPACE {
namespace {

// clang-format off
#include "simd/elementary-inl.hpp"
#include "simd/decay-inl.hpp"
#include "simd/expint-inl.hpp"
#include "simd/product-inl.hpp"
#include "simd/factor-inl.hpp"
// clang-format on

constexpr const char* name = HWY_TARGET == HWY_AVX3   ? "AVX-512"
                             : HWY_TARGET == HWY_AVX2 ? "AVX2"
                                                      : "portable";

constexpr auto best_factor = (HWY_TARGET & (HWY_AVX3 | HWY_AVX2)) != 0 ? factor : portable_factor;

constexpr Routines routines{name,        expint,      dot,           largest,
                            best_factor, decayed_sum, decay_moments, cross};

}  // namespace
}  // namespace milne::toolkit::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milne::toolkit::simd {

std::span<const Routines* const> available() {
  static const std::vector<const Routines*> usable = [] {
    std::vector<const Routines*> found;
#if HWY_TARGETS & (HWY_AVX2 | HWY_AVX3)
    __builtin_cpu_init();
#endif
#if (HWY_TARGETS & HWY_AVX3) && HWY_STATIC_TARGET != HWY_AVX3
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
      found.push_back(&N_AVX3::routines);
    }
#endif
#if (HWY_TARGETS & HWY_AVX2) && HWY_STATIC_TARGET != HWY_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2")) {
      found.push_back(&N_AVX2::routines);
    }
#endif
    found.push_back(&HWY_STATIC_DISPATCH(routines));
    return found;
  }();
  return usable;
}

}  // namespace milne::toolkit::simd
#endif
