#include "mode_response.hpp"

#include <algorithm>
#include <array>

namespace milne::transport {
namespace {

constexpr double negligible = 1e-18;

// The integral of  t^m / m! * exp(-kt) s(L - t)  over the distance L of the decay. With x = kL it
// is  L^(m+2) exp(-x) times the sum of x^(2j) / (m + 2j + 2)!,  the tail of cosh(x) or sinh(x).
double power_moment(std::size_t m, const Decay& decay) {
  if (m == 0) return decay.integral * decay.integral / 2;
  const double length = decay.distance;
  const double x = decay.rate * length;
  if (x > static_cast<double>(m)) {
    const bool even = m % 2 == 0;
    double moment = even ? power_moment(0, decay) : decay.damped_sinh();
    double head = decay.factor * (even ? length * length / 2 : length);
    for (std::size_t i = even ? 2 : 1; i <= m; i += 2) {
      moment = (moment - head) / (decay.rate * decay.rate);
      head *= length * length / static_cast<double>((i + 1) * (i + 2));
    }
    return moment;
  }
  double term = decay.factor;
  for (std::size_t i = 1; i <= m + 2; ++i) term *= length / static_cast<double>(i);
  double sum = 0;
  for (std::size_t i = m + 2; term > negligible * sum; i += 2) {
    sum += term;
    term *= x * x / static_cast<double>((i + 1) * (i + 2));
  }
  return sum;
}

// The convolution of three decaying exponentials with these rates, at a distance: a second divided
// difference, which must survive a beam in resonance with the mode.
double convolve_three(std::array<double, 3> rates, double distance) {
  std::sort(rates.begin(), rates.end());
  const double slowest = Decay(rates[0], distance).factor;
  if (slowest == 0) return 0;
  const double middle = rates[1] - rates[0];
  const double fastest = rates[2] - rates[0];
  if (fastest * distance > 1) {
    const Decay first(middle, distance);
    const Decay second(rates[2] - rates[1], distance);
    return slowest * (first.integral - first.factor * second.integral) / fastest;
  }
  // The sum over n of (u^n + u^(n-1) v + ... + v^n) / (n + 2)!.
  const double u = -middle * distance;
  const double v = -fastest * distance;
  double sum = 0;
  double term = 0.5;
  double pure = 0.5;  // u^n / (n + 2)!
  for (int n = 1; std::abs(term) > negligible; ++n) {
    sum += term;
    pure *= u / (n + 2);
    term = term * v / (n + 2) + pure;
  }
  return slowest * distance * distance * sum;
}

// The integral of exp(-k (tau - t)) s(t) over a layer. It starts `from_face` inside the slab, and
// ends `gap` short of tau.
double layer_moment(double k, double from_face, double width, double gap) {
  const double transmitted = Decay(k, gap).factor;
  if (transmitted == 0) return 0;
  return transmitted * Decay(k, width).integral * Decay(k, 2 * from_face + width).integral / 2;
}

}  // namespace

ModeResponse::ModeResponse(const plugin::Request& request) : thickness_(request.thickness) {
  const milne_source& source = *request.source;
  parameters_.assign(source.parameters, source.parameters + source.parameter_count);
  const std::string_view type = source.type;
  if (type == "polynomial") {
    type_ = Type::polynomial;
  } else if (type == "beam") {
    type_ = Type::beam;
  } else if (type == "steps") {
    type_ = Type::steps;
  } else if (type == "isotropic") {
    type_ = Type::isotropic;
  } else {
    throw plugin::Unsupported("the free term must be a polynomial, a beam, steps or isotropic");
  }
}

std::optional<double> ModeResponse::constant() const {
  if (type_ != Type::polynomial || parameters_.size() != 1) return std::nullopt;
  return parameters_[0];
}

Response ModeResponse::at(const Decay& from_top, const Decay& from_bottom) const {
  switch (type_) {
    case Type::polynomial:
      return of_polynomial(from_top, from_bottom);
    case Type::beam:
      return of_beam(from_top, from_bottom);
    case Type::steps:
      return of_steps(from_top);
    case Type::isotropic:
      break;
  }
  return {0, 0};
}

// By Taylor's formula about the depth.
Response ModeResponse::of_polynomial(const Decay& from_top, const Decay& from_bottom) const {
  Response response{0, 0};
  for (std::size_t m = 0; m < parameters_.size(); ++m) {
    double derivative = 0;
    for (std::size_t i = parameters_.size(); i-- > m;) {
      double coefficient = parameters_[i];
      for (std::size_t j = 0; j < m; ++j) coefficient *= static_cast<double>(i - j);
      derivative = derivative * from_top.distance + coefficient;
    }
    response.above += (m % 2 == 0 ? derivative : -derivative) * power_moment(m, from_top);
    response.below += derivative * power_moment(m, from_bottom);
  }
  return response;
}

Response ModeResponse::of_beam(const Decay& from_top, const Decay& from_bottom) const {
  const double k = from_top.rate;
  const double beam = 1 / parameters_[0];
  return {convolve_three({k, beam, beam + 2 * k}, from_top.distance),
          Decay(beam, from_top.distance).factor *
              convolve_three({0, 2 * k, beam + k}, from_bottom.distance)};
}

Response ModeResponse::of_steps(const Decay& from_top) const {
  const double k = from_top.rate;
  const double depth = from_top.distance;
  Response response{0, 0};
  for (std::size_t i = 0; i < parameters_.size(); i += 2) {
    const double value = parameters_[i];
    const double start = i > 0 ? parameters_[i - 1] : 0;
    const double end = i + 1 < parameters_.size() ? parameters_[i + 1] : thickness_;
    const double cut = std::clamp(depth, start, end);
    if (cut > start) response.above += value * layer_moment(k, start, cut - start, depth - cut);
    if (cut < end) {
      response.below += value * layer_moment(k, thickness_ - end, end - cut, cut - depth);
    }
  }
  return response;
}

}  // namespace milne::transport
