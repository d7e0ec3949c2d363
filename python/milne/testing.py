"""Assertions for pytest and unittest. `milne check` decides each of them."""
from __future__ import annotations

import math
import warnings

from ._command import PathLike, call, flags, path_text
from ._report import Report
from ._run import Cases, Sizes, Solvers, run

__all__ = ["assert_converges", "assert_no_regression"]


def assert_converges(solver: Solvers, cases: Cases, *, order: float | None = None,
                     error: float | None = None, sizes: Sizes = (16, 32, 64, 128, 256),
                     suite: PathLike | None = None, timeout: float | None = None) -> Report:
    """Runs the solver, untimed, and fails unless it reaches the order and the error on each case.

    `order` is the least fitted order, with no slack: ask for 1.9 of a scheme of order 2. `error` is
    a largest relative error that some size must reach. A failed run or a declined case fails too.
    The other arguments are those of `milne.run`, whose report is returned.
    """
    __tracebackhide__ = True
    figures = {"order": order, "error": error}
    wanted: dict[str, object] = {name: float(figure) for name, figure in figures.items()
                                 if figure is not None}
    if not wanted:
        raise ValueError("there is nothing to assert; give order=, error= or both")
    if not all(math.isfinite(figure or 0) for figure in figures.values()):
        raise ValueError(f"order is {order} and error is {error}; each must be finite, or left out")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", category=RuntimeWarning, module=r"milne\.testing")
        report = run(solver, cases=cases, sizes=sizes, suite=suite, timeout=timeout, timing=False)
    expectations = [dict(wanted, solver=name, case=case)
                    for name in report._names("solver") for case in report._names("case")]
    _assert_passes(report, [], expectations=expectations)
    return report


def assert_no_regression(report: Report, baseline: PathLike, *, accept: bool = False,
                         slack: float | None = None, floor: float | None = None,
                         order_slack: float | None = None) -> None:
    """Fails if the report has lost accuracy against the baseline, as `milne check` does.

    With `accept`, it writes the baseline instead. docs/ci.md describes the other arguments.
    """
    __tracebackhide__ = True
    _assert_passes(report, flags(baseline=path_text(baseline), accept=bool(accept), slack=slack,
                                 floor=floor, order_slack=order_slack))


def _assert_passes(report: Report, arguments: list[str], **changes: object) -> None:
    __tracebackhide__ = True
    with report._on_disk(**changes) as file:
        outcome = call("check", file, *arguments, scratch=file.parent)
    if outcome.failed:
        *findings, verdict = outcome.output.strip().split("\n")
        raise AssertionError("\n".join([verdict, *findings, "", report.table()]))
