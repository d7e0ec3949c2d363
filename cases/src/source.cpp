#include <cmath>

#include "milne/problem.hpp"
#include "specification.hpp"

namespace milne {
namespace {

constexpr std::size_t most_source_coefficients = 9;
constexpr std::size_t most_breaks = 32;

void require_a_cosine(const cases::Specification& given, const std::vector<Decimal>& numbers) {
  if (numbers[0] <= 0.0 || numbers[0] > 1.0) given.refuse("MU must be above 0 and at most 1");
}

void require_ascending_breaks(const cases::Specification& given,
                              const std::vector<Decimal>& numbers) {
  if (numbers.size() % 2 == 0) given.refuse("it must end with a value, as in steps:v0,t1,v1");
  double previous = 0;
  for (std::size_t i = 1; i < numbers.size(); i += 2) {
    const double depth = numbers[i].value();
    if (depth <= previous) given.refuse("the depths t1, t2, ... must be positive and ascending");
    previous = depth;
  }
}

cases::Form source_form(Source::Type type) {
  switch (type) {
    case Source::Type::polynomial:
      return {"polynomial:c0,c1,...", most_source_coefficients};
    case Source::Type::beam:
      return {"beam:MU", 1, require_a_cosine};
    case Source::Type::steps:
      return {"steps:v0,t1,v1,...", 2 * most_breaks + 1, require_ascending_breaks};
    case Source::Type::isotropic:
      return {"isotropic"};
  }
  return {};
}

}  // namespace

Source Source::parse(std::string_view text) {
  const cases::Specification given("source", text, cases::all_forms(source_form));
  Source source;
  source.type_ = static_cast<Type>(given.form());
  source.parameters_ = given.numbers();
  return source;
}

std::vector<double> Source::breaks() const {
  std::vector<double> depths;
  if (type_ != Type::steps) return depths;
  for (std::size_t i = 1; i < parameters_.size(); i += 2) depths.push_back(parameters_[i].value());
  return depths;
}

double Source::operator()(double depth) const {
  switch (type_) {
    case Type::polynomial: {
      double sum = 0;
      for (std::size_t i = parameters_.size(); i-- > 0;) sum = sum * depth + parameters_[i].value();
      return sum;
    }
    case Type::beam:
      return std::exp(-depth / parameters_.front().value());
    case Type::steps: {
      std::size_t i = 0;
      while (i + 1 < parameters_.size() && depth >= parameters_[i + 1].value()) i += 2;
      return parameters_[i].value();
    }
    case Type::isotropic:
      break;
  }
  throw InputError("the free term isotropic depends on the kernel; ask Slab for the function S0");
}

std::string Source::text() const { return source_form(type_).text(parameters_); }

}  // namespace milne
