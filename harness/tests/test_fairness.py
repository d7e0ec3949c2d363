"""Classes of solvers, flags, and the summary of the user's own."""
import csv
import re
from pathlib import Path

import pytest

from contestants import CLEAR, process, scripted
from made_up import report, save, series
from support import environment, milne, need, refusal, sweep


def solver(label, kind="built-in", discretises="depth"):
    return {"solver": label, "kind": kind, "discretises": discretises}


def publish(own_class, *flags):
    runs = (series("coarse") + series("fine", order=4) + series("rays", order=9)
            + series("mine", order=3))
    for row in runs:
        row["error"]["worst_depth"] = 0.999
    solvers = [solver("coarse"), solver("fine"), solver("rays", discretises="direction"),
               solver("mine", "process", own_class)]
    return milne("report", save("r.json", report(runs, solvers=solvers)), "--out", "out",
                 *flags).stdout


def test_solvers_say_what_they_discretise():
    flags = [*CLEAR, "--sizes", 16, *scripted(), "--solver", "hp", "--solver", "ordinates"]
    for said in ("direction", None):
        found = sweep(*flags, env=environment(**({"DISCRETISES": said} if said else {})))["solvers"]
        assert [entry["discretises"] for entry in found] == ["depth", "direction", said]
    assert "'depth' or 'direction'" in refusal("run", *flags, env=environment(DISCRETISES="time"))


def test_each_class_is_ranked_as_well_as_the_whole():
    text = publish("depth", "--no-plots")
    assert re.search(r"discretise depth.*\n.*\nunit .* fine \(32\) +none", text)
    with open("out/tables/leaderboard.csv") as file:
        rows = {row["solver"]: (row["outcome"], row["outcome_in_class"])
                for row in csv.DictReader(file) if float(row["target"]) == 1e-6}
    assert rows == {"coarse": ("never", "never"), "fine": ("reached", "won"),
                    "rays": ("won", "won"), "mine": ("reached", "reached")}


@pytest.mark.parametrize("own_class, title, standing", [
    ("depth", "mine, a scheme in depth", "130 times worse than fine"),
    (None, "mine, taken for a scheme in depth", "130 times worse than fine"),
    ("direction", "mine, a scheme in direction", "over 5e+08 times worse than rays")])
def test_the_summary_and_the_page_open_with_the_outside_solver(own_class, title, standing):
    lines = publish(own_class, "--no-plots").splitlines()
    assert lines[0] == title
    assert re.split("  +", lines[2]) == ["unit", "3.0±0.1", "4.8e-07", "128",
                                         "1e-03 from the bottom", standing]
    first = Path("out/index.html").read_text().split("<section")[1]
    assert title in first and standing in first


def test_the_line_of_the_outside_solver_is_the_thickest_and_is_drawn_last():
    need("gnuplot")
    publish("depth")
    script = Path("out/plots/convergence-unit.gp").read_text()
    widths = [float(width) for width in re.findall(r"style line .* linewidth (\S+)\*", script)]
    assert widths[3] > 2 * max(widths[:3])
    assert re.findall(r"with linespoints linestyle (\d)", script)[-1] == "4"


def test_a_solver_that_caches_is_flagged_and_ranked_by_its_first_call():
    flags = ["--solver", "scripted:sleep=0.01,first=0.01", "--no-search"]
    found = sweep(*process("cache=1", sizes="32,64"), *flags, timing=True)
    assert [entry.get("seems_cached") for entry in found["series"]] == [True, None]
    assert found["runs"][0]["seconds"]["first"] >= 1
    assert "seems to cache" in milne("report", "out", "--out", "out", "--no-plots").stdout
    with open("out/tables/leaderboard.csv") as file:
        assert float(next(csv.DictReader(file))["seconds"]) >= 1


def test_a_solver_over_its_budget_is_flagged():
    text = milne("run", *process("spare=-1"), "--no-timing", "--no-plots").stdout
    assert re.search(r"Flagged solvers\n.*\nscripted:spare=-1 +over its budget", text)


def test_no_unknowns_at_all_is_an_error():
    run, = sweep(*process("spare=16", sizes="16"), status=1)["runs"]
    assert run["status"] == "error" and "0 unknowns" in run["message"]
