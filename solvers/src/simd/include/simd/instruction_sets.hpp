// Inner loops are reached through a table of functions, which is compiled once for each
// instruction set by milne_simd_sources():
//
//   struct Loops { double (*sum)(...); static const Loops portable, avx2, avx512; };   the header
//   constinit const Loops Loops::MILNE_INSTRUCTION_SET{sum};                           each copy
//   simd::fastest<Loops>().sum(...)                                                    its users
//
// Everything else in such a file must be in an unnamed namespace.
#pragma once

#include <cstddef>

namespace milne::simd {

/// The doubles in the widest vector. An array called padded has a multiple of this length.
inline constexpr std::size_t block = 8;

constexpr std::size_t padded(std::size_t count) { return (count + block - 1) / block * block; }

/// Calls visit(name, table) for each instruction set that this processor has, the fastest last.
template <class Table, class Visit>
void for_each_available(Visit visit) {
  visit("portable", Table::portable);
#ifdef MILNE_WITH_AVX
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
      !__builtin_cpu_supports("bmi") || !__builtin_cpu_supports("bmi2")) {
    return;
  }
  visit("AVX2", Table::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    visit("AVX-512", Table::avx512);
  }
#endif
}

template <class Table>
const Table& fastest() {
  static const Table* const chosen = [] {
    const Table* last = nullptr;
    for_each_available<Table>([&](const char* /*name*/, const Table& table) { last = &table; });
    return last;
  }();
  return *chosen;
}

}  // namespace milne::simd
