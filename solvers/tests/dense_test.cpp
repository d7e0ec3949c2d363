#include "milne/toolkit/dense.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <stdexcept>
#include <vector>

#include "simd/routines.hpp"
#include "support/compare.hpp"

using namespace milne::testing;
using namespace milne::toolkit;

namespace {

Matrix random_matrix(std::size_t n) {
  std::mt19937 random(static_cast<unsigned>(n));
  Matrix matrix(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (double& entry : matrix.row(i)) entry = std::uniform_real_distribution(-1.0, 1.0)(random);
  }
  return matrix;
}

std::vector<double> product(const Matrix& matrix, const std::vector<double>& x) {
  std::vector<double> result;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    long double sum = 0;
    for (std::size_t j = 0; j < x.size(); ++j) sum += static_cast<long double>(matrix(i, j)) * x[j];
    result.push_back(static_cast<double>(sum));
  }
  return result;
}

std::vector<double> wave(std::size_t n) {
  std::vector<double> x(n);
  for (std::size_t i = 0; i < n; ++i) x[i] = std::cos(static_cast<double>(i));
  return x;
}

}  // namespace

TEST_CASE("every instruction set factors matrices of every shape of edge") {
  // 547 passes the depth and the width of a packed piece.
  for (const simd::Routines* routines : simd::available()) {
    for (const std::size_t n : {1, 2, 7, 8, 9, 16, 23, 24, 25, 40, 63, 100, 547}) {
      CAPTURE(routines->name);
      CAPTURE(n);
      const Matrix matrix = random_matrix(n);
      std::vector<double> entries(simd::padded(n) * simd::padded(n));
      const simd::Rows factors{entries.data(), simd::padded(n)};
      for (std::size_t i = 0; i < n; ++i) std::ranges::copy(matrix.row(i), factors[i]);
      std::vector<std::size_t> pivots(n);
      routines->factor(factors, n, pivots.data());

      // L U x is the permuted A x, and partial pivoting keeps L within 1.
      std::vector<double> x = wave(n);
      std::vector<double> expected = product(matrix, x);
      for (std::size_t i = 0; i < n; ++i) std::swap(expected[i], expected.at(pivots[i]));
      Worst multiplier;
      Worst error;
      for (std::size_t i = 0; i < n; ++i) {
        x[i] = routines->dot(factors[i] + i, &x[i], n - i);
        error.add(x[i] + routines->dot(factors[i], x.data(), i) - expected[i]);
        for (std::size_t j = 0; j < i; ++j) multiplier.add(factors[i][j]);
      }
      CHECK(multiplier.value() <= 1);
      CHECK(error.value() <= 2 * ulp * static_cast<double>(n * n));  // Sums of n sums of n.
    }
  }
}

TEST_CASE("rows of very different sizes do not disturb a solve") {
  constexpr std::size_t n = 50;
  Matrix matrix = random_matrix(n);
  for (std::size_t i = 0; i < n; ++i) {
    matrix(i, (i + 1) % n) += 20;  // Well conditioned, but only with pivoting.
    matrix(i, i) *= 1e-17;
    for (double& entry : matrix.row(i)) entry *= std::pow(10.0, 100 - 4 * static_cast<double>(i));
  }
  const std::vector<double> exact = wave(n);
  const std::vector<double> x = Lu(matrix).solve(product(matrix, exact));
  for (std::size_t i = 0; i < n; ++i) CHECK(std::abs(x[i] - exact[i]) < 20 * ulp);
}

TEST_CASE("a singular matrix, or one with a NaN, gives no finite solution") {
  for (const double entry : {0.0, std::nan("")}) {
    Matrix matrix = random_matrix(21);
    for (std::size_t i = 0; i < matrix.rows(); ++i) matrix(i, 11) = entry;
    CHECK_FALSE(std::isfinite(Lu(matrix).solve(wave(21))[11]));
  }
}

TEST_CASE("shapes that do not match, and matrices that cannot fit, are refused") {
  CHECK(Lu(Matrix(0, 0)).solve({}).empty());
  CHECK_THROWS_AS(Lu(Matrix(2, 3)), std::invalid_argument);
  CHECK_THROWS_AS(Lu(random_matrix(3)).solve(wave(2)), std::invalid_argument);
  CHECK_THROWS_AS(dot(wave(2), wave(3)), std::invalid_argument);
  CHECK_THROWS_AS(Matrix(1ULL << 32, 1ULL << 32), std::bad_alloc);
  CHECK_THROWS_AS(Matrix(~0ULL, 1), std::bad_alloc);
}
