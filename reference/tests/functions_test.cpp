// Each function against the literature, or against its definition worked out here in another way.
#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "support.hpp"

namespace {

using namespace milne;
using namespace milne::testing;
using Z = std::complex<double>;
using std::numbers::pi;

constexpr double infinity = std::numeric_limits<double>::infinity();

// For a formula of a dozen operations in doubles.
constexpr double rounding = 1e-14;

class Functions {
 public:
  explicit Functions(const Problem& problem) : exact_(problem) {}
  Z operator()(const std::string& name, Z z = 0) const {
    return exact_.value(name, {z.real(), z.imag()});
  }
  std::string refuses(const std::string& name, Z z = 0) const {
    return refusal([&] { (*this)(name, z); });
  }

 private:
  Exact exact_;
};

Z w_of_13(Z z) { return z * std::atanh(1.0 / z); }

bool has(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

}  // namespace

// From E. d'Eon, the notebooks of "A Hitchhiker's Guide to Multiple Scattering" (2016).
TEST_CASE("H and k are those that d'Eon gives") {
  CHECK(distance(Functions(posed("0.5", "1"))("H", 1), 1.2512595633832224) < 1e-9);
  CHECK(distance(Functions(posed("0.999", "1"))("H", 0.01), 1.000023079276825) < 1e-9);
  CHECK(distance(Functions(posed("1e-6", "1"))("H", 0.5), 2.011036689920027) < 1e-9);
  CHECK(distance(Functions(posed("0.5", "1"))("k"), 1 / 1.04438203376083348498) < 3e-16);
  CHECK(distance(Functions(posed("1e-6", "1"))("k"), 1 / 577.350500129865406213) < 3e-16);
  // 1/k = 1.000000000000000008496708510583180914518
  CHECK(Exact(posed("0.95", "1")).digits("k", {}, 30).real == "0.999999999999999991503291489417");
}

// From H. C. van de Hulst, "Multiple Light Scattering" (1980), table 12, with five decimals.
TEST_CASE("reflection and transmission are those that van de Hulst gives") {
  const auto off_by = [](Z value, double printed) { return std::abs(value - printed); };
  const Functions overhead(posed("0.2", "2", "beam:1"));
  CHECK(off_by(overhead("reflection", 0.5), 0.28616) <= 5e-6);
  CHECK(off_by(overhead("transmission", 0.5), 0.14864) <= 5e-6);
  const Functions grazing(posed("0.2", "2", "beam:0.1"));
  CHECK(off_by(grazing("reflection", 0.5), 0.53214) <= 5e-6);
  CHECK(off_by(grazing("transmission", 0.5), 0.06601) <= 5e-6);
  const Functions bright(posed("0.01", "1", "beam:0.5"));
  CHECK(off_by(bright("reflectance"), 0.48652) <= 5e-6);
  CHECK(off_by(bright("transmittance"), 0.49163) <= 5e-6);
}

TEST_CASE("a conservative slab loses none of a beam, and transmits smoothly at the beam's cosine") {
  const Functions f(posed("0", "3", "beam:0.5"));
  CHECK(distance(f("reflectance") + f("transmittance"), 1) < rounding);
  CHECK(distance(f("transmission", 0.5 - 1e-9) + f("transmission", 0.5 + 1e-9),
                 2.0 * f("transmission", 0.5)) < rounding);
}

TEST_CASE("T, theta, g, R and the norm are the paper's closed forms") {
  const double a = 0.75;
  const Functions f(posed("0.25", "2"));
  for (const Z z : {Z(2), Z(-7), Z(0.5, 1e-9), Z(0.5, -0.3), Z(-0.7, 0.9), Z(0, 5)}) {
    CHECK(distance(f("T", z), 1.0 - a * w_of_13(z)) < rounding);
  }
  const Z above(1 - a * 0.875 * std::atanh(0.875), pi * a * 0.875 / 2);  // (A2), (A3)
  CHECK(distance(f("T", 0.875), above.real()) < rounding);
  CHECK(distance(f("theta", 0.875), std::arg(above) / pi) < rounding);
  CHECK(distance(f("g", 0.875), 1 / std::norm(above)) < rounding);
  const Z k = f("k");
  CHECK(distance(f("R"), (1.0 - k * k) / (k * k + a - 1.0)) < rounding);
  CHECK(distance(f("norm"), 1 - 0.14849550677592205) < rounding);  // E2(1)
  CHECK(f("T", infinity) == 0.25);
  CHECK(f("H", infinity) == 2.0);
}

TEST_CASE("T of the Doppler kernel is the average of that of e1 over the line") {
  const Functions f(posed("0.25", "1", "polynomial:1", "doppler"));
  for (const Z z : {Z(0.5, 0.5), Z(-3, 4), Z(0, 30)}) {
    Z average = 0;
    for (int i = -700; i <= 700; ++i) {
      const double phi = std::exp(-i * i / 1e4) / std::sqrt(pi);
      average += phi * w_of_13(z * phi) / 100.0;
    }
    CHECK(distance(f("T", z), 1.0 - 0.75 * average) < rounding);
  }
}

TEST_CASE("H solves (A7) in both half-planes") {
  const Functions f(posed("0.25", "1"));
  for (const Z z : {Z(2), Z(0.5, 1), Z(-0.5, 1), Z(-0.5), Z(-3)}) {
    const Z right = 1.0 + 0.375 * z * integral([&](double u) { return f("H", u) / (u - z); });
    CHECK(distance(f("T", z) * f("H", z), right) < 1e-11);
  }
}

TEST_CASE("rho, sigma, M, zeta, u and F are what the paper defines") {
  const double a = 0.75;
  const double b = 0.5;
  const Functions f(posed("0.25", "0.5"));
  const Z k = f("k");
  const Z z(0.7, 0.9);
  for (const std::string sign : {"+", "-"}) {
    INFO(sign);
    const double s = sign == "+" ? 1 : -1;
    const auto operator_on = [&](const std::string& name) {
      return s * a / 2 * z * integral([&](double u) {
               return f("g", u) / std::pow(f("H", u), 2) * std::exp(-b / u) * f(name + sign, u) /
                      (u + z);
             });
    };
    CHECK(distance(f("rho" + sign, z), 1.0 + operator_on("rho")) < 1e-9);  // (A21)
    CHECK(distance(f("sigma" + sign, z), 2.0 * k * z / (1.0 + k * z) + operator_on("sigma")) <
          1e-9);
    const Z q = f("R") / (2.0 * std::pow(f("H", 1.0 / k), 2)) * std::exp(-k * b);  // (A15)
    CHECK(distance(f("M" + sign), q * f("zeta" + sign, 1.0 / k)) < rounding);      // (A14)
    CHECK(distance(f("zeta" + sign, z),
                   f("rho" + sign, z) + s * f("M" + sign) * f("sigma" + sign, z)) <
          rounding);                                                                 // (A20)
    CHECK(distance(f("u" + sign, z), f("H", z) * f("zeta" + sign, -z)) < rounding);  // (20)
    CHECK(distance(f("u" + sign, -z), -s * f("H", z) * f("zeta" + sign, -z) * std::exp(b / z)) <
          rounding);
    CHECK(distance(1.0 + f("F" + sign, 0), 2.0 * f("zeta" + sign, infinity)) < rounding);  // (B3)
  }
  CHECK(distance((1.0 + f("F-", 0)) * (1.0 + f("F+", 0) - f("F+", 0.2)), f("Q", 0.2)) < rounding);
  CHECK(f("F-", 0.375) == -f("F-", 0.125));
  CHECK(f("F-", 0.25) == 0.0);
}

TEST_CASE("LQ is right where the factors of (28) have poles and cuts") {
  const Functions f(posed("0.25", "2"));
  const Z k = f("k");
  for (const Z z : {Z(0), k, -k, Z(1), Z(-1), Z(-1.5), Z(0, 2)}) {
    const Z expected =
        2.0 * integral([&](double t) { return f("Q", 2 * t) * std::exp(-2 * t * z); });
    CHECK(distance(f("LQ", z), expected) < 1e-12);
  }
}

TEST_CASE("the flux and the emergent intensities are the moments of S") {
  const Functions f(posed("0.25", "2", "polynomial:1,3"));
  const Z top = integral([&](double t) { return 2.0 * f("S", 2 * t) * std::exp(-4 * t) / 0.5; });
  CHECK(distance(f("I", 0.5), top) < 1e-12);
  CHECK(distance(f("flux", 0), 2.0 * integral([&](double mu) { return mu * f("I", mu); })) < 1e-12);
  CHECK(distance(-f("flux", 2), 2.0 * integral([&](double mu) { return mu * f("I-bottom", mu); })) <
        1e-12);
  const Z absorbed = integral([&](double t) { return f("J", t) - f("S", t); });
  CHECK(distance(f("flux", 1) - f("flux", 0), 4.0 * absorbed) < 1e-12);
  CHECK(f("I", 0) == f("S", 0));
  CHECK(Functions(posed("0.25", "2"))("flux", 1) == 0.0);
  // Deep down only the mode of the root is left.
  const Functions deep(posed("0.25", "inf"));
  CHECK(distance(deep("flux", 601) / deep("flux", 600), std::exp(-deep("k"))) < rounding);
}

TEST_CASE("Hopf's function runs from 1/sqrt(3) to Milne's extrapolation length") {
  const Functions f(posed("0", "inf"));
  CHECK(distance(f("hopf", 0), 1 / std::sqrt(3.0)) < 3e-16);
  CHECK(distance(f("hopf", infinity), 0.71044608959876307) < 3e-16);
  // sqrt(epsilon) Q tends to sqrt(3) (tau + q), with a defect of the order of k = 2e-10.
  CHECK(distance(1e-10 * Slab(posed("1e-20", "inf")).q(1), std::sqrt(3.0) * (1.0 + f("hopf", 1))) <
        1e-9);
}

TEST_CASE("depths are placed against faces and breaks before they are rounded") {
  const Exact paper(posed("0.01", "1000"));
  CHECK(paper.value("Q", Point::parse("999.99999999999999")) ==
        paper.value("Q", Point::parse("1e-14")));
  CHECK(paper.value("Q", Point::parse("1e-14")) != paper.value("Q", {0.0}));
  CHECK_THROWS_AS(paper.value("Q", Point::parse("1000.00000000000000001")), InputError);
  const Exact stepped(posed("0.5", "1", "steps:1,0.3,0"));
  const Z above = stepped.value("Q", Point::parse("0.2" + std::string(150, '9')));
  CHECK(distance(above - stepped.value("Q", Point::parse("0.3")), 1) < rounding);
}

TEST_CASE("the double nearest to the thickness is the face, as is that double printed in full") {
  for (const char* source : {"polynomial:1", "beam:1"}) {
    const Exact exact(posed("0.5", "0.1", source));  // The double lies beyond.
    const Z face = exact.value("J", Point::parse("0.1"));
    CHECK(exact.value("J", {0.1}) == face);
    CHECK(exact.value("J", Point::parse("0.10000000000000001")) == face);
    CHECK(exact.value("J", Point::parse("1.000000000000000056e-01")) == face);
    CHECK(exact.average("J", 0.1, 0.1) == exact.average("J", Decimal::parse("0.1"), 0.1));
    CHECK_THROWS_AS(exact.value("J", {std::nextafter(0.1, 1)}), InputError);
  }
  const Exact inside(posed("0.5", "0.3", "beam:1"));  // The double lies within.
  CHECK(inside.value("flux-up", {0.3}) == 0.0);
  CHECK(inside.value("flux-up", Point::parse("0.29999999999999999")).real() > 0);
  CHECK(Exact({Albedo::from_epsilon(0.5), 0.3}).value("flux-up", Point::parse("0.3")) == 0.0);
  CHECK(Exact(posed("0.5", "1", "steps:1,0.3,2")).value("S0", {0.3}) == 2.0);
}

TEST_CASE("what is infinite or outside a function's domain is refused by name") {
  const Functions f(posed("0.5", "1"));
  CHECK(has(f.refuses("H", -1.0 / f("k")), "its pole"));
  CHECK(has(f.refuses("T", 1), "end of the cut"));
  CHECK(has(f.refuses("theta", 1), "below 1"));
  CHECK(has(f.refuses("rho+", -0.5), "must not be negative"));
  CHECK(has(f.refuses("Q", Z(0.5, 1)), "must be real"));
  CHECK(has(f.refuses("LQ", -1000), "too large for a double"));
  CHECK(has(f.refuses("reflection", 1), "must be beam:MU"));
  CHECK(has(f.refuses("zeta"), "unknown function 'zeta'"));
  const Functions conservative(posed("0", "1"));
  for (const char* name : {"R", "M+", "F+"}) CHECK(has(conservative.refuses(name), "is infinite"));
  CHECK(conservative("k") == 0.0);
  CHECK(has(Functions(posed("0.5", "inf")).refuses("LQ", -1), "must be positive"));
  // T(1) = 1 - 3a/2, so the root exists above a = 2/3.
  CHECK(has(Functions(posed("0.334", "1", "polynomial:1", "psi:1,0,-1")).refuses("k"), "no root"));
  CHECK(Functions(posed("0.333", "1", "polynomial:1", "psi:1,0,-1")).refuses("k").empty());
  CHECK_THROWS_AS(Exact(posed("0.5", "1")).digits("Q", {}, 31), InputError);
}

TEST_CASE("points are read as people write them") {
  CHECK(Point::parse("0.7+0.9i").text() == "0.7+0.9i");
  CHECK(Point::parse("-1e-3-2e+1j").text() == "-0.001-20i");
  CHECK(Point::parse("1+2D-1i").text() == "1+0.2i");
  CHECK(Point::parse("-i").text() == "0-1i");
  CHECK(Point::parse("inf").text() == "inf");
  for (const char* text : {"", "1+", "1+2i+3i", "1i+2", "nan", "pi"}) {
    CHECK_THROWS_AS(Point::parse(text), InputError);
  }
}
