#include "portable_factor.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <vector>

namespace milne::toolkit::simd {

void portable_factor(Rows matrix, std::size_t size, std::size_t* pivots) {
  using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  using Stride = Eigen::OuterStride<>;
  if (size == 0) return;
  const auto order = static_cast<Eigen::Index>(size);
  Eigen::Map<ByRows, 0, Stride> entries(matrix.data, order, order,
                                        Stride(static_cast<Eigen::Index>(matrix.stride)));
  const Eigen::PartialPivLU<Eigen::Ref<ByRows>> in_place(entries);

  // From where each row ends up, to the swaps that take it there.
  const auto& indices = in_place.permutationP().indices();
  std::vector<std::size_t> goals(indices.data(), indices.data() + order);
  for (std::size_t k = 0; k < size; ++k) {
    pivots[k] = std::find(goals.begin(), goals.end(), k) - goals.begin();
    std::swap(goals[k], goals[pivots[k]]);
  }
}

}  // namespace milne::toolkit::simd
