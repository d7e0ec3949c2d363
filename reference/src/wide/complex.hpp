// Complex wide numbers: std::complex is specified for the built-in types only.
#pragma once

#include "wide/wide.hpp"

namespace milne::reference {

struct Complex {
  Wide re;
  Wide im;

  Complex() = default;
  Complex(double real) : re(real) {}
  Complex(const Wide& real, const Wide& imaginary = {}) : re(real), im(imaginary) {}

  bool is_zero() const { return re.is_zero() && im.is_zero(); }

  friend Complex operator-(const Complex& z) { return {-z.re, -z.im}; }
  friend Complex operator+(const Complex& z, const Complex& w) {
    return {z.re + w.re, z.im + w.im};
  }
  friend Complex operator-(const Complex& z, const Complex& w) {
    return {z.re - w.re, z.im - w.im};
  }
  friend Complex operator*(const Complex& z, const Complex& w);
  friend Complex operator/(const Complex& z, const Complex& w);

  Complex& operator+=(const Complex& w) { return *this = *this + w; }
  Complex& operator-=(const Complex& w) { return *this = *this - w; }
  Complex& operator*=(const Complex& w) { return *this = *this * w; }
};

inline Complex conj(const Complex& z) { return {z.re, -z.im}; }

Wide abs(const Complex& z);
Complex exp(const Complex& z);

// Principal values; on the negative real axis, the limit from above.
Complex log(const Complex& z);
Complex sqrt(const Complex& z);

/// erfc(sqrt(w)) away from the negative real axis, to so many digits (70 at most).
Complex erfc_of_root(const Complex& w, int digits);

}  // namespace milne::reference
