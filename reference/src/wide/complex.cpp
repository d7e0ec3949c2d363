#include "wide/complex.hpp"

#include <stdexcept>

namespace milne::reference {

Complex operator*(const Complex& z, const Complex& w) {
  if (w.im.is_zero()) return {z.re * w.re, z.im * w.re};
  if (z.im.is_zero()) return {z.re * w.re, z.re * w.im};
  return {z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re};
}

Complex operator/(const Complex& z, const Complex& w) {
  if (w.im.is_zero()) return {z.re / w.re, z.im / w.re};
  return z * conj(w) * (1 / (w.re * w.re + w.im * w.im));
}

Wide abs(const Complex& z) { return z.im.is_zero() ? abs(z.re) : sqrt(z.re * z.re + z.im * z.im); }

Complex exp(const Complex& z) {
  const Wide modulus = exp(z.re);
  if (z.im.is_zero() || modulus.is_zero()) return modulus;
  const auto [cosine, sine] = cosine_and_sine(z.im);
  return {modulus * cosine, modulus * sine};
}

Complex log(const Complex& z) {
  return {ldexp(log(z.re * z.re + z.im * z.im), -1), atan2(z.im, z.re)};
}

Complex sqrt(const Complex& z) {
  if (z.is_zero()) return z;
  const Wide larger = sqrt(ldexp(abs(z) + abs(z.re), -1));
  const Wide smaller = ldexp(abs(z.im) / larger, -1);
  const Complex root = z.re >= 0 ? Complex(larger, smaller) : Complex(smaller, larger);
  return z.im < 0 ? conj(root) : root;
}

Complex erfc_of_root(const Complex& w, int digits) {
  const Complex factor = sqrt(w / wide_pi()) * exp(-w);
  const Wide tolerance = pow(Wide(0.1), digits);
  const auto size = [](const Complex& z) { return abs(z.re) + abs(z.im); };
  if (size(w) < 40) {
    // Abramowitz and Stegun 7.1.6. It loses the digits of exp(|w|), 18 at most.
    const Wide negligible = tolerance * exp(-size(w));
    Complex term = 2;
    Complex sum;
    for (int n = 1; size(term) > negligible * size(sum); ++n) {
      sum += term;
      term *= w * ldexp(reciprocal(2 * n + 1), 1);
    }
    return 1 - factor * sum;
  }
  // Legendre's continued fraction for Gamma(1/2, w), by the recurrence of its convergents.
  Complex before = 1;
  Complex denominator = w + 0.5;
  Wide product = 1;
  Complex sum = 1 / denominator;
  for (int n = 1; n < 500; ++n) {
    const Wide numerator = n * (n - 0.5);
    const Complex next = (w + (2 * n + 0.5)) * denominator - before * numerator;
    before = denominator;
    denominator = next;
    product *= numerator;
    const Complex step = product / (before * denominator);
    sum += step;
    if (size(step) < tolerance * size(sum)) return factor * sum;
  }
  throw std::runtime_error("the continued fraction of erfc did not converge");
}

}  // namespace milne::reference
