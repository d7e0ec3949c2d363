#include "dense_loops.hpp"

#define EIGEN_DONT_PARALLELIZE
#define EIGEN_MPL2_ONLY
#define EIGEN_NO_IO
#include <Eigen/LU>

namespace milne::toolkit {
namespace {

using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using RowStride = Eigen::OuterStride<>;

Eigen::Index signed_size(std::size_t size) { return static_cast<Eigen::Index>(size); }

double dot_product(const double* left, const double* right, std::size_t count) {
  const Eigen::Index length = signed_size(count);
  return Eigen::VectorXd::Map(left, length).dot(Eigen::VectorXd::Map(right, length));
}

double largest_magnitude(const double* values, std::size_t count) {
  return Eigen::VectorXd::Map(values, signed_size(count)).cwiseAbs().maxCoeff();
}

void factor_in_place(double* matrix, std::size_t size, std::size_t stride, std::size_t* places) {
  const Eigen::Index n = signed_size(size);
  auto entries = ByRows::Map(matrix, n, n, RowStride(signed_size(stride)));
  const Eigen::PartialPivLU<Eigen::Ref<ByRows>> lu(entries);
  for (Eigen::Index i = 0; i < n; ++i) places[i] = lu.permutationP().indices()[i];
}

void substitute_in_place(const double* factors, std::size_t size, std::size_t stride, double* x) {
  const Eigen::Index n = signed_size(size);
  const auto lu = ByRows::Map(factors, n, n, RowStride(signed_size(stride)));
  auto solution = Eigen::VectorXd::Map(x, n);
  lu.triangularView<Eigen::UnitLower>().solveInPlace(solution);
  lu.triangularView<Eigen::Upper>().solveInPlace(solution);
}

}  // namespace

constinit const DenseLoops DenseLoops::MILNE_INSTRUCTION_SET{dot_product, largest_magnitude,
                                                             factor_in_place, substitute_in_place};

}  // namespace milne::toolkit
