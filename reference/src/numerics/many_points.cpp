#include "numerics/many_points.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace milne::reference {
namespace {

constexpr int degree = 24;
using Function = std::function<Wide(const Wide&)>;

// cos(n pi / degree)
const Wide& cosine(int n) {
  static const std::vector<Wide> table = [] {
    std::vector<Wide> values(std::size_t{2} * degree);
    for (int i = 0; i < 2 * degree; ++i) values[i] = cosine_and_sine(wide_pi() * i / degree).cosine;
    return values;
  }();
  return table[n % (2 * degree)];
}

struct Chebyshev {
  Wide middle;
  Wide radius;
  std::array<Wide, degree + 1> coefficients{};

  Wide operator()(const Wide& point) const {
    const Wide twice_x = ldexp((point - middle) / radius, 1);
    Wide last;
    Wide before;
    for (int n = degree; n > 0; --n) {
      before = coefficients[n] + twice_x * last - before;
      std::swap(before, last);
    }
    return coefficients[0] + ldexp(twice_x, -1) * last - before;
  }
};

std::optional<Chebyshev> fit(const Function& f, const Wide& from, const Wide& to) {
  Chebyshev series{(from + to) / 2, (to - from) / 2};
  std::vector<Wide> samples;
  for (int i = 0; i <= degree; ++i) {
    samples.push_back(f(std::clamp(series.middle + series.radius * cosine(i), from, to)));
  }
  const auto halved = [](int i) { return i == 0 || i == degree ? 0.5 : 1.0; };
  for (int n = 0; n <= degree; ++n) {
    for (int i = 0; i <= degree; ++i)
      series.coefficients[n] += halved(i) * samples[i] * cosine(n * i);
    series.coefficients[n] *= 2 * halved(n) * reciprocal(degree);
  }
  const auto [least, most] = std::minmax_element(samples.begin(), samples.end());
  if (std::max(-*least, *most) < ldexp(Wide(1), -1200))
    return Chebyshev{series.middle, series.radius};
  const Wide tail = abs(series.coefficients[degree]) + abs(series.coefficients[degree - 1]);
  if (tail > 1e-18 * std::max(*least, -*most)) return std::nullopt;
  return series;
}

void cover(const Function& f, std::span<const double> points, std::size_t first, std::size_t end,
           const std::function<void(std::size_t, const Wide&)>& take) {
  if (points[first] == points[end - 1]) {
    const Wide value = f(points[first]);
    for (std::size_t i = first; i < end; ++i) take(i, value);
  } else if (end - first < std::size_t{16} * degree) {
    for (std::size_t i = first; i < end; ++i) take(i, f(points[i]));
  } else if (const auto series = fit(f, points[first], points[end - 1])) {
    for (std::size_t i = first; i < end; ++i) take(i, (*series)(points[i]));
  } else {
    cover(f, points, first, (first + end) / 2, take);
    cover(f, points, (first + end) / 2, end, take);
  }
}

}  // namespace

void evaluate_at_many(const Function& f, std::span<const double> points,
                      const std::function<void(std::size_t, const Wide&)>& take) {
  if (!points.empty()) cover(f, points, 0, points.size(), take);
}

}  // namespace milne::reference
