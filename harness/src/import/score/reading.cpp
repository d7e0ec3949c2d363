#include "import/score/reading.hpp"

#include <cmath>

namespace milne::harness::import {

double Frame::unscaled(double number) const {
  return logarithmic ? std::pow(10.0, number) : number;
}

double Frame::depth_of(double number, double thickness) const {
  const double distance = scale * unscaled(number);
  if (origin == DepthOrigin::top) return distance;
  return origin == DepthOrigin::middle ? thickness / 2 + distance : thickness - distance;
}

}  // namespace milne::harness::import
