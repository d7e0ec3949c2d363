// Part of routines.cpp: products of vectors and of matrices.

double dot(const double* left, const double* right, std::size_t count) {
  Vector even = hn::Zero(tag);
  Vector odd = hn::Zero(tag);
  std::size_t i = 0;
  for (; i + 2 * lanes <= count; i += 2 * lanes) {
    even = hn::MulAdd(load(left + i), load(right + i), even);
    odd = hn::MulAdd(load(left + i + lanes), load(right + i + lanes), odd);
  }
  double sum = sum_of(even + odd);
  for (; i < count; ++i) sum += left[i] * right[i];
  return sum;
}

double largest(const double* values, std::size_t count) {
  Vector most = hn::Zero(tag);
  for (std::size_t i = 0; i < count; i += lanes) most = hn::Max(most, hn::Abs(load(values + i)));
  return hn::GetLane(hn::MaxOfLanes(tag, most));
}

// A tile of the product stays in registers, of which AVX-512 has 32 and the others 16.
constexpr std::size_t tile_rows = lanes == 8 ? 8 : 4;
constexpr std::size_t tile_vectors = 3;
constexpr std::size_t tile_columns = tile_vectors * lanes;

// The piece of the right factor that is packed to stay in the second-level cache.
constexpr std::size_t packed_rows = 256;
constexpr std::size_t packed_columns = 192;

template <std::size_t vectors>
HWY_NOINLINE void subtract_tile(Rows result, Rows left, const double* packed, std::size_t depth) {
  Vector sums[tile_rows][vectors];
#pragma GCC unroll 8
  for (std::size_t i = 0; i < tile_rows; ++i) {
#pragma GCC unroll 3
    for (std::size_t j = 0; j < vectors; ++j) {
      sums[i][j] = hn::Zero(tag);
      __builtin_prefetch(result[i] + j * lanes);
    }
  }
  for (std::size_t k = 0; k < depth; ++k, packed += vectors * lanes) {
    Vector right[vectors];
#pragma GCC unroll 3
    for (std::size_t j = 0; j < vectors; ++j) right[j] = load(packed + j * lanes);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < tile_rows; ++i) {
      const Vector factor = all(left[i][k]);
#pragma GCC unroll 3
      for (std::size_t j = 0; j < vectors; ++j) {
        sums[i][j] = hn::MulAdd(factor, right[j], sums[i][j]);
      }
    }
  }
#pragma GCC unroll 8
  for (std::size_t i = 0; i < tile_rows; ++i) {
#pragma GCC unroll 3
    for (std::size_t j = 0; j < vectors; ++j) {
      store(load(result[i] + j * lanes) - sums[i][j], result[i] + j * lanes);
    }
  }
}

// Lays the columns out a tile at a time.
void pack(Rows right, std::size_t depth, std::size_t columns, double* packed) {
  for (std::size_t first = 0; first < columns; first += tile_columns) {
    const std::size_t last = std::min(first + tile_columns, columns);
    for (std::size_t k = 0; k < depth; ++k) {
      for (std::size_t j = first; j < last; j += lanes, packed += lanes) {
        store(load(right[k] + j), packed);
      }
    }
  }
}

// The result has `rows` by `columns` entries, both padded, and each is a sum of `depth` terms.
struct Shape {
  std::size_t rows;
  std::size_t columns;
  std::size_t depth;
};

// result -= left right.
void subtract_product(Rows result, Rows left, Rows right, Shape shape, double* packed) {
  for (std::size_t k = 0; k < shape.depth; k += packed_rows) {
    const std::size_t depth = std::min(packed_rows, shape.depth - k);
    for (std::size_t first = 0; first < shape.columns; first += packed_columns) {
      const std::size_t columns = std::min(packed_columns, shape.columns - first);
      pack(right.from(k, first), depth, columns, packed);
      for (std::size_t i = 0; i < shape.rows; i += tile_rows) {
        for (std::size_t j = 0; j < columns; j += tile_columns) {
          const auto subtract = columns - j >= tile_columns ? subtract_tile<tile_vectors>
                                : columns - j == 2 * lanes  ? subtract_tile<2>
                                                            : subtract_tile<1>;
          subtract(result.from(i, first + j), left.from(i, k), packed + j * depth, depth);
        }
      }
    }
  }
}
