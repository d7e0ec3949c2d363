#include <cmath>

#include "milne/problem.hpp"
#include "specification.hpp"

namespace milne {
namespace {

constexpr std::size_t most_source_coefficients = 9;
constexpr std::size_t most_breaks = 32;

void require_ascending_breaks(const cases::Specification& given, const Source& source) {
  if (source.parameters().size() % 2 == 0) {
    given.refuse("it must end with a value, as in steps:v0,t1,v1");
  }
  double previous = 0;
  for (const double depth : source.breaks()) {
    if (depth <= previous) given.refuse("the depths t1, t2, ... must be positive and ascending");
    previous = depth;
  }
}

}  // namespace

Source Source::parse(std::string_view text) {
  const cases::Specification given("source", text);
  Source source;
  if (given.name() == "polynomial") {
    source.parameters_ = given.numbers(most_source_coefficients);
  } else if (given.name() == "beam") {
    source.type_ = Type::beam;
    source.parameters_ = given.numbers(1);
    const Decimal& mu = source.parameters_.front();
    if (mu <= 0.0 || mu > 1.0) given.refuse("MU must be above 0 and at most 1");
  } else if (given.name() == "steps") {
    source.type_ = Type::steps;
    source.parameters_ = given.numbers(2 * most_breaks + 1);
    require_ascending_breaks(given, source);
  } else {
    given.refuse("it must be polynomial:c0,c1,..., beam:MU or steps:v0,t1,v1,...");
  }
  return source;
}

std::vector<double> Source::breaks() const {
  std::vector<double> depths;
  if (type_ != Type::steps) return depths;
  for (std::size_t i = 1; i < parameters_.size(); i += 2) depths.push_back(parameters_[i].value());
  return depths;
}

double Source::operator()(double depth) const {
  if (type_ == Type::beam) return std::exp(-depth / parameters_.front().value());
  if (type_ == Type::steps) {
    std::size_t i = 0;
    while (i + 1 < parameters_.size() && depth >= parameters_[i + 1].value()) i += 2;
    return parameters_[i].value();
  }
  double sum = 0;
  for (std::size_t i = parameters_.size(); i-- > 0;) sum = sum * depth + parameters_[i].value();
  return sum;
}

std::string Source::text() const {
  const char* name = type_ == Type::beam ? "beam" : type_ == Type::steps ? "steps" : "polynomial";
  return cases::specification_text(name, parameters_);
}

}  // namespace milne
