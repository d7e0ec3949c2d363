"""Prints src/toolkit/loops/expint_table.hpp. Needs mpmath.

From x = 3/8 on, E_n(x) = exp(-x) / (x + n - R(x)), and R is a Stieltjes function. Its rational
interpolants therefore have positive coefficients, and Horner's rule loses little on them. They are
written in t = x - 3/8, which is exact, so that few terms count where R matters most.
"""

from typing import Any

import mpmath  # type: ignore

Real = Any

FIRST, LAST = 0.375, 750
DEGREE = 15
CROWDING = 0.3  # The nodes are Chebyshev's in x^-CROWDING; found by trial.
TOLERANCE = 2.0**-55


def remainder(order: int, x: Real) -> Real:
    return x + order - mpmath.exp(-x) / mpmath.expint(order, x)


def nodes(count: int) -> list[Real]:
    low, high = (mpmath.mpf(x) ** -CROWDING for x in (LAST, FIRST))
    shares = (mpmath.sinpi(mpmath.mpf(2 * i + 1) / (4 * count)) ** 2 for i in range(count))
    return [(low + (high - low) * share) ** (-1 / CROWDING) for share in shares]


def fit(order: int) -> tuple[list[Real], list[Real]]:
    """R's numerator and monic denominator, from the highest power down."""
    points = [(x - FIRST, remainder(order, x)) for x in nodes(2 * DEGREE)]
    powers = range(DEGREE - 1, -1, -1)
    rows = [[t**k for k in powers] + [-r * t**k for k in powers] for t, r in points]
    solution = list(mpmath.lu_solve(rows, [r * t**DEGREE for t, r in points]))
    above, below = solution[:DEGREE], [mpmath.mpf(1)] + solution[DEGREE:]
    for x in nodes(300):
        exact = remainder(order, x)
        fitted = mpmath.polyval(above, x - FIRST) / mpmath.polyval(below, x - FIRST)
        error = (fitted - exact) / (x + order - exact)
        if abs(error) > TOLERANCE:
            raise ArithmeticError(f"E_{order}({float(x)}) errs by {float(error)}")
    return above, below


def table(name: str, rows: list[list[Real]]) -> str:
    body = ",\n".join("{" + ", ".join(repr(float(c)) for c in row) + "}" for row in rows)
    return f"inline constexpr double {name}[{len(rows)}][{len(rows[0])}] = {{\n{body}}};\n"


def main() -> None:
    mpmath.mp.dps = 150
    fits = [fit(order) for order in range(1, 5)]
    print("// Made by solvers/tools/fit_expint.py, which explains it, and clang-format.")
    print("#pragma once\n\nnamespace milne::toolkit {\n")
    print(f"inline constexpr double remainder_origin = {FIRST};\n")
    print(table("remainder_numerators", [above for above, _ in fits]))
    print(table("remainder_denominators", [below for _, below in fits]))
    print("}  // namespace milne::toolkit")


if __name__ == "__main__":
    main()
