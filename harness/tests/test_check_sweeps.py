"""milne check and milne report, on what milne run and milne score really write."""
import json
import shlex
import sys
from pathlib import Path

import jsonschema

from support import ROOT, load, milne, sweep

UNIT = ["--albedo", 0.5, "--thickness", 1]

# The template's solver, with the weight of its middle cell scaled.
DAMAGED = """
import sys
import solver

sound = solver.weights

def weights(*arguments):
    row = sound(*arguments)
    row[len(row) // 2] *= float(sys.argv[1])
    return row

solver.weights = weights
solver.main()
"""


def test_one_quadrature_weight_off_by_a_part_in_a_thousand_trips_the_gate():
    milne("new", "python", "mine")
    Path("mine/damaged.py").write_text(DAMAGED)

    def gate(factor, *flags, status):
        command = shlex.join([sys.executable, "-B", "mine/damaged.py", repr(factor)])
        sweep(*UNIT, "--exec", command, "--sizes", "32,64,128")
        return milne("check", "out", "--baseline", "base.json", *flags, status=status).stdout

    gate(1.0, "--accept", status=0)
    gate(1 + 2 ** -50, status=0)  # What another compiler might do.
    for factor in (1.001, 0.999):  # Q moves by 2e-5; the sound error at size 128 is 4e-6.
        assert "less accurate" in gate(factor, status=1)


def test_a_baseline_is_a_valid_report_that_a_second_sweep_leaves_untouched():
    flags = ["--case", "unit", "--case", "strong-line", "--sizes", "16,32,64"]
    sweep(*flags)
    milne("check", "out", "--baseline", "base.json", "--accept")
    jsonschema.validate(load("base.json"), load(ROOT / "results/report.schema.json"))
    sweep(*flags, "--jobs", 2)
    assert "up to date" in milne("check", "out", "--baseline", "base.json", "--accept").stdout


def test_the_expectations_of_a_suite_file_reach_the_gate():
    for order, status in ((1.9, 0), (2.5, 1)):
        Path("suite.json").write_text(json.dumps({
            "schema_version": 1, "sizes": [16, 32, 64],
            "cases": [{"name": "unit", "albedo": 0.5, "thickness": 1}],
            "expectations": [{"solver": "nystrom", "order": order}]}))
        sweep("suite.json", "--solver", "nystrom")
        milne("check", "out", status=status)


def test_a_scored_table_is_gated():
    def gate(name, error, *flags, status):
        # With no scattering, Q is 1.
        Path(name).write_text(f"tau Q\n0 1\n0.5 {1 + error}\n1 1\n")
        milne("score", name, "--albedo", 0, "--thickness", 1, "--quantity", "Q", "--out", "out")
        milne("check", "out", "--baseline", "base.json", *flags, status=status)

    gate("first.txt", 1e-6, "--accept", status=0)
    gate("second.txt", 1.2e-6, status=0)
    gate("third.txt", 2e-6, status=1)


def test_report_makes_from_the_file_what_run_made():
    printed = milne("run", *UNIT, "--sizes", "16,32,64", "--solver", "nystrom", "--solver", "ali",
                    "--no-plots", "--out", "first").stdout
    assert milne("report", "first", "--no-plots", "--out", "second").stdout == printed
    for path in [Path("first/index.html"), *Path("first/tables").iterdir()]:
        assert path.read_text() == Path("second", *path.parts[1:]).read_text()
