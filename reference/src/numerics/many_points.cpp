#include "numerics/many_points.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

namespace milne::reference {
namespace {

constexpr int degree = 24;

// A fit that fails is wasted, so it is tried only for several times as many points as it takes.
constexpr std::size_t fewest_to_fit = std::size_t{4} * degree;

// The share of the least value that the last three coefficients may have.
constexpr long double largest_tail = 5e-18L;

using Function = std::function<long double(const Wide&)>;

// cos(n pi / degree)
long double cosine(int n) {
  static const auto table = [] {
    std::array<long double, std::size_t{2} * degree> values{};
    for (int i = 0; i < 2 * degree; ++i) {
      values[i] = static_cast<long double>(cosine_and_sine(wide_pi() * i / degree).cosine);
    }
    return values;
  }();
  return table[n % (2 * degree)];
}

struct Chebyshev {
  long double from;
  long double width;
  std::array<long double, degree + 1> coefficients{};

  long double operator()(double point) const {
    const long double x = 2 * (point - from) / width - 1;
    long double last = 0;
    long double before = 0;
    for (int n = degree; n > 0; --n) {
      before = std::exchange(last, (coefficients[n] - before) + 2 * x * last);
    }
    return coefficients[0] + x * last - before;
  }
};

std::optional<Chebyshev> fit(const Function& f, double from, double to) {
  std::array<long double, degree + 1> samples{};
  for (int i = 0; i <= degree; ++i) {
    const Wide share = (1 + cosine_and_sine(wide_pi() * i / degree).cosine) / 2;
    samples[i] = f(std::clamp(from + (Wide(to) - from) * share, Wide(from), Wide(to)));
  }
  Chebyshev series{from, static_cast<long double>(to) - from};
  const auto [least, most] = std::minmax_element(samples.begin(), samples.end());
  if (static_cast<double>(std::max(-*least, *most)) == 0) return series;

  const auto halved = [](int i) { return i == 0 || i == degree ? 0.5L : 1.0L; };
  auto& c = series.coefficients;
  for (int n = 0; n <= degree; ++n) {
    for (int i = 0; i <= degree; ++i) c[n] += halved(i) * samples[i] * cosine(n * i);
    c[n] *= 2 * halved(n) / degree;
  }
  const long double tail = std::abs(c[degree]) + std::abs(c[degree - 1]) + std::abs(c[degree - 2]);
  if (tail > largest_tail * std::max(*least, -*most)) return std::nullopt;
  return series;
}

}  // namespace

void evaluate_at_many(const Function& f, std::span<const double> points,
                      std::span<long double> values) {
  if (points.empty()) return;
  if (points.front() == points.back()) {
    std::fill(values.begin(), values.end(), f(points.front()));
  } else if (points.size() < fewest_to_fit) {
    std::transform(points.begin(), points.end(), values.begin(), f);
  } else if (const auto series = fit(f, points.front(), points.back())) {
    std::transform(points.begin(), points.end(), values.begin(), *series);
  } else {
    const std::size_t half = points.size() / 2;
    evaluate_at_many(f, points.first(half), values.first(half));
    evaluate_at_many(f, points.subspan(half), values.subspan(half));
  }
}

}  // namespace milne::reference
