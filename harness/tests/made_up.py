"""Reports with known contents, for the tests of what reads them."""
import json
import math
from pathlib import Path

SIZES = (16, 32, 64, 128)

# Text that means something in a shell, gnuplot, LaTeX, XML, HTML, Markdown, CSV or a path.
AWKWARD_NAMES = (
    "a_b & <c>, d",
    "`touch hacked`",
    "\"; system('touch hacked'); \"",
    "'@x\\",
    "=1+1",
    "<script>document.title='hacked'</script>",
    "]]> &#x0; &amp; <!--",
    "[x](y) | *z* ^{2} ~ 100% #1 $x$ \\input{x}",
    "../../up/\u00e9\u03c4\u4e2d\uffff",
    "two\nlines\x1b[31m\x00",
)


def case(name, albedo=0.5, thickness=1, **more):
    return {"name": name, "albedo": albedo, "epsilon": 1 - albedo, "thickness": thickness,
            "reference_accuracy": 1e-15, **more}


def run(solver, case_name, size, error, seconds=None):
    """`error` is error.max, or the status of a run without values."""
    row = {"solver": solver, "case": case_name, "size": size, "unknowns": size, "status": "ok"}
    if isinstance(error, str):
        return {**row, "status": error, "unknowns": None, "message": f"the log of {solver}"}
    row["error"] = {"max": error, "surface": error / 2, "l1": error / 8, "l2": error / 4}
    if seconds is not None:
        row["seconds"] = {"median": seconds, "iterations": 10,
                          "repetitions": [seconds * k for k in (0.98, 0.99, 1, 1.01, 1.02)]}
    return row


def series(solver, case_name="unit", order=2, scale=1, sizes=SIZES, cost=None):
    """Runs whose error is scale / n^order, and whose time is cost * n."""
    return [run(solver, case_name, n, scale * float(n) ** -order, cost and cost * n) for n in sizes]


def profile(thickness, error):
    half = [thickness / 2 * 10 ** (-k / 2) for k in range(22, 0, -1)]
    depths = [0, *half, thickness / 2, *(thickness - d for d in reversed(half)), thickness]
    return {"size": SIZES[-1], "depths": depths,
            "errors": [error * (0.1 + math.sin(i / 5) ** 2) / 1.1 for i in range(len(depths))]}


def report(runs, cases=None, **more):
    """Without `series`, the command fits them."""
    if cases is None:
        cases = [case(name) for name in dict.fromkeys(row["case"] for row in runs)]
    return {"schema_version": 1, "context": {}, "cases": cases, "runs": runs, **more}


def scored(label, error, thickness=1):
    """What `milne score --out` writes."""
    return report([run(label, "table", 0, error)], [case("table", thickness=thickness)],
                  solvers=[{"solver": label, "kind": "file"}],
                  series=[{"solver": label, "case": "table", "behaviour": "unknown",
                           "profile": {**profile(thickness, error), "size": 0}}])


def save(path, content):
    """Writes a report, or a list of runs as one, and returns the path."""
    Path(path).write_text(json.dumps(report(content) if isinstance(content, list) else content))
    return path
