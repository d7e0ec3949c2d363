#include "continuous_part.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace milne::transport {
namespace {

// Lambda S0 at a node, layer by layer so that it stays accurate where it is small.
double scattered_steps(const plugin::Request& request, const toolkit::Point& node) {
  const milne_source& source = *request.source;
  const milne_kernel& kernel = *request.kernel;
  const auto tail = [&](double offset) {
    const double distance = std::abs(offset);
    double value = 0;
    kernel.integral(&kernel, 1, 1, &distance, &value);
    return value;
  };
  double sum = 0;
  double below_start = node - toolkit::Point{0, 0};
  double start_tail = tail(below_start);
  for (std::size_t i = 0; i <= source.break_count; ++i) {
    const double end = i < source.break_count ? source.breaks[i] : request.thickness;
    const double below_end = node - toolkit::Point{end, 0};
    const double end_tail = tail(below_end);
    const bool inside = below_start > 0 && below_end < 0;
    sum += source.parameters[2 * i] *
           (inside ? 1 - start_tail - end_tail : std::abs(start_tail - end_tail));
    below_start = below_end;
    start_tail = end_tail;
  }
  return sum;
}

}  // namespace

ContinuousPart::ContinuousPart(const plugin::Request& request, const DepthGrid& grid)
    : source_(*request.source),
      free_term_(grid.node_count()),
      unit_(std::numeric_limits<double>::min()) {
  const bool jumps = source_.break_count > 0;
  if (jumps && std::string_view(source_.type) != "steps") {
    throw plugin::Unsupported("a free term with jumps must be constant between them");
  }
  for (std::size_t i = 0; i < free_term_.size(); ++i) {
    const toolkit::Point node = grid.node(i);
    const double given = source_.value(&source_, node.depth());
    free_term_[i] = jumps ? request.albedo * scattered_steps(request, node) : given;
    unit_ = std::max(unit_, std::abs(given));
  }
  for (double& value : free_term_) value /= unit_;
}

double ContinuousPart::solution(double depth, double value) const {
  return unit_ * value + (source_.break_count > 0 ? source_.value(&source_, depth) : 0);
}

void ContinuousPart::measure(std::span<const double> values, std::span<double> scales) const {
  constexpr double smallest_followed = 1e-6;  // Of the largest S0, as in the error measure.
  const std::size_t last = values.size() - 1;
  for (std::size_t i = 0; i <= last; ++i) {
    const double around = std::abs(values[i > 0 ? i - 1 : 0]) + std::abs(values[i]) +
                          std::abs(values[std::min(i + 1, last)]);
    scales[i] = std::max(around / 3, smallest_followed);
  }
}

}  // namespace milne::transport
