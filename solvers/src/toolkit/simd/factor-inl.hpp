// Part of routines.cpp: LU by halving the columns (Toledo, 1997), which leaves nearly all of the
// work to products of matrices.

struct Elimination {
  Rows matrix;
  std::size_t size;
  std::size_t* pivots;
  double* workspace;
};

// target -= factor source, on padded arrays.
HWY_INLINE void subtract_multiple(double* target, double factor, const double* source,
                                  std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) {
    store(hn::NegMulAdd(all(factor), load(source + i), load(target + i)), target + i);
  }
}

// The first entry of the largest magnitude from `first` on, where first < block.
std::size_t pivot_in(const double* column, std::size_t first, std::size_t count) {
  std::size_t pivot = first;
  for (std::size_t i = first + 1; i < block; ++i) {
    if (std::abs(column[i]) > std::abs(column[pivot])) pivot = i;
  }
  const double below = largest(column + block, count - block);
  if (!(below > std::abs(column[pivot]))) return pivot;
  for (std::size_t i = block; i < count; i += lanes) {
    const auto lane = hn::FindFirstTrue(tag, hn::Abs(load(column + i)) == all(below));
    if (lane >= 0) return i + static_cast<std::size_t>(lane);
  }
  return pivot;
}

void swap_rows(double* one, double* other, std::size_t count) {
  for (std::size_t j = 0; j < count; j += lanes) {
    const Vector kept = load(one + j);
    store(load(other + j), one + j);
    store(kept, other + j);
  }
}

// Eliminates one block of columns, in a transposed copy.
void factor_strip(const Elimination& work, std::size_t first) {
  const std::size_t height = padded(work.size) - first;
  const Rows strip = work.matrix.from(first, first);
  const Rows columns{work.workspace, height + block};
  for (std::size_t i = 0; i < height; ++i) {
    for (std::size_t j = 0; j < block; ++j) columns[j][i] = strip[i][j];
  }
  for (std::size_t k = 0; k < std::min(block, work.size - first); ++k) {
    double* const column = columns[k];
    const std::size_t pivot = std::min(pivot_in(column, k, height), work.size - first - 1);
    work.pivots[first + k] = first + pivot;
    if (pivot != k) {
      swap_rows(work.matrix[first + k], work.matrix[first + pivot], padded(work.size));
      for (std::size_t j = 0; j < block; ++j) std::swap(columns[j][k], columns[j][pivot]);
    }
    const double inverse = 1 / column[k];
    for (std::size_t i = k + 1; i < block; ++i) column[i] *= inverse;
    for (std::size_t i = block; i < height; i += lanes) {
      store(load(column + i) * all(inverse), column + i);
    }
    for (std::size_t j = k + 1; j < block; ++j) {
      const double factor = columns[j][k];
      for (std::size_t i = k + 1; i < block; ++i) columns[j][i] -= factor * column[i];
      subtract_multiple(columns[j] + block, factor, column + block, height - block);
    }
  }
  for (std::size_t i = 0; i < height; ++i) {
    for (std::size_t j = 0; j < block; ++j) strip[i][j] = columns[j][i];
  }
}

// Replaces `right` by its product with the inverse of a unit lower triangle.
HWY_NOINLINE void divide_by_lower(Rows lower, std::size_t rows, Rows right, std::size_t columns,
                                  double* workspace) {
  if (rows == block) {
    for (std::size_t i = 1; i < block; ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        subtract_multiple(right[i], lower[i][k], right[k], columns);
      }
    }
    return;
  }
  const std::size_t half = padded(rows / 2);
  divide_by_lower(lower, half, right, columns, workspace);
  subtract_product(right.from(half, 0), lower.from(half, 0), right, {rows - half, columns, half},
                   workspace);
  divide_by_lower(lower.from(half, half), rows - half, right.from(half, 0), columns, workspace);
}

HWY_NOINLINE void factor_columns(const Elimination& work, std::size_t first, std::size_t count) {
  if (count == block) return factor_strip(work, first);
  const std::size_t half = std::min(padded(count / 2), packed_rows);
  const Rows corner = work.matrix.from(first, first);
  factor_columns(work, first, half);
  divide_by_lower(corner, half, corner.from(0, half), count - half, work.workspace);
  subtract_product(corner.from(half, half), corner.from(half, 0), corner.from(0, half),
                   {padded(work.size) - first - half, count - half, half}, work.workspace);
  factor_columns(work, first + half, count - half);
}

void factor(Rows matrix, std::size_t size, std::size_t* pivots) {
  const std::size_t count = padded(size);
  if (count == 0) return;
  const std::size_t for_packing = std::min(count, packed_rows) * std::min(count, packed_columns);
  detail::AlignedDoubles workspace(std::max(for_packing, block * (count + block)));
  factor_columns({matrix, size, pivots, workspace.data()}, 0, count);
}
