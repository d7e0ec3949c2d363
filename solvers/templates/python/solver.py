"""A solver, to edit, for  Q = S0 + a * integral of K(tau - t) Q(t) dt.

Q is taken constant on each cell of a graded mesh over [0, b], and the equation
is met at the midpoints. The equation itself then gives Q at any depth. The
order is 2 while the cells are thin.

Milne writes one request to a line, as JSON, and reads one reply. Other output
is the log. Only the standard library is used here; you may import anything.
"""

from __future__ import annotations

import json
import math
import sys
from typing import Any, Callable

GREETING = {
    "protocol": 1,
    "name": "my-python",
    "description": "Midpoint collocation on a graded mesh",
    "discretises": "depth",
    "options": {"grading": 2.0},
}
LARGEST_SIZE = 256
EULER = 0.5772156649015329


class Unsupported(Exception):
    """A request that this solver declines."""


def e2(x: float) -> float:
    """The exponential integral E2, by its series or its continued fraction."""
    if x == 0:
        return 1.0
    if x < 2:
        power, e1 = 1.0, -EULER - math.log(x)
        for k in range(1, 24):
            power *= -x / k
            e1 -= power / k
        return math.exp(-x) - x * e1
    fraction = 0.0
    for k in range(5 + int(100 / x), 0, -1):
        fraction = k * (k + 1) / (x + 2 * k + 2 - fraction)
    return math.exp(-x) / (x + 2 - fraction)


def free_term(source: dict[str, Any]) -> Callable[[float], float]:
    """S0, as a function of depth, for K = E1 / 2."""
    if source["type"] == "polynomial":
        terms = list(enumerate(source["coefficients"]))
        return lambda depth: math.fsum(c * depth**k for k, c in terms)
    if source["type"] == "beam":
        return lambda depth: math.exp(-depth / source["mu"])
    if source["type"] == "isotropic":
        return lambda depth: e2(depth) / 2
    raise Unsupported("the free term must be polynomial, beam or isotropic")


def graded_mesh(thickness: float, grading: float, n: int) -> list[float]:
    """The n + 1 edges of the cells, crowded towards both faces."""
    upper = [thickness / 2 * math.pow(2 * i / n, grading)
             for i in range(n // 2 + 1)]
    return upper + [thickness - x for x in reversed(upper[:(n + 1) // 2])]


def weights(albedo: float, edges: list[float], depth: float) -> list[float]:
    """a * integral of K(depth - t) over each cell, for K = E1 / 2."""
    up_to = [math.copysign((1 - e2(abs(edge - depth))) / 2, edge - depth)
             for edge in edges]
    return [albedo * (end - start) for start, end in zip(up_to, up_to[1:])]


def dot(xs: list[float], ys: list[float]) -> float:
    return math.fsum(x * y for x, y in zip(xs, ys))


def eliminate(rows: list[list[float]]) -> list[float]:
    """Each row ends in its right side. The diagonal dominates: no swaps."""
    pivots = []
    while rows:
        pivot = [entry / rows[0][0] for entry in rows[0][1:]]
        rows = [[x - row[0] * p for x, p in zip(row[1:], pivot)]
                for row in rows[1:]]
        pivots.append(pivot)
    solution: list[float] = []
    for pivot in reversed(pivots):
        solution.insert(0, pivot[-1] - dot(pivot[:-1], solution))
    return solution


def solve(request: dict[str, Any]) -> list[float]:
    """Q at the depths of the request."""
    albedo, size = request["albedo"], request["size"]
    grading = request["options"]["grading"]
    if not 1 <= grading <= 4:
        raise ValueError(f"grading is {grading}; it must lie between 1 and 4")
    if request["kernel"]["type"] != "e1":
        raise Unsupported("the kernel must be e1")
    if size > LARGEST_SIZE:
        raise Unsupported(f"plain Python is too slow past size {LARGEST_SIZE}")
    source = free_term(request["source"])

    edges = graded_mesh(request["thickness"], grading, size)
    rows = []
    for i in range(size):
        midpoint = (edges[i] + edges[i + 1]) / 2
        row = [-weight for weight in weights(albedo, edges, midpoint)]
        row[i] += 1
        rows.append(row + [source(midpoint)])
    q = eliminate(rows)
    return [source(depth) + dot(weights(albedo, edges, depth), q)
            for depth in request["depths"]]


def answer(request: dict[str, Any]) -> dict[str, Any]:
    try:
        return {"values": solve(request), "unknowns": request["size"]}
    except Unsupported as reason:
        return {"unsupported": str(reason)}
    except (ArithmeticError, ValueError) as error:
        return {"error": str(error)}


def main() -> None:
    print(json.dumps(GREETING), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
