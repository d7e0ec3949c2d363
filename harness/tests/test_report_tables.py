"""milne report: the terminal summary and the tables, on reports with known contents."""
import csv
import re
import subprocess
import sys
from pathlib import Path

import pytest

from made_up import AWKWARD_NAMES, case, report, run, save, scored, series
from support import load, milne, need, refusal

COMPARE = "/usr/share/benchmark/compare.py"


def publish(content, *flags):
    return milne("report", save("in.json", content), "--out", "out", "--no-plots", *flags).stdout


def table(name):
    with open(f"out/tables/{name}.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def outcomes(solver):
    return [row["outcome"] for row in table("leaderboard") if row["solver"] == solver]


def line_of(text, start):
    return next(line for line in text.splitlines() if line.startswith(start)).split()


def test_rates_are_taken_against_unknowns_from_row_to_row():
    runs = [{**run("s", "unit", size, n ** -3.0), "unknowns": n}
            for size, n in ((16, 10), (32, 30), (128, 90))]
    publish(runs + [run("s", "unit", 64, "timeout"), run("s", "unit", 256, 1e-16)])
    rates = [row["rate"] and float(row["rate"]) for row in table("convergence")]
    # The last error is below the reference's accuracy, and so only a bound.
    assert rates == ["", pytest.approx(3), "", pytest.approx(3), ""]
    text = Path("out/tables/convergence.txt").read_text()
    assert text.count(" 3.00 ") == 2 and "timeout: the log of s" in text and "< 1e-15" in text
    assert "$3.7\\times10^{-5}$" in Path("out/tables/convergence.tex").read_text()
    assert "| 3.7e-05 | 3.00 |" in Path("out/tables/convergence.md").read_text()


def test_the_leaderboard_takes_the_cheapest_run_within_each_target_and_drops_no_solver():
    publish(series("quick", order=3, cost=1e-6) + series("sharp", order=5, cost=1e-3)
            + [run("frail", "unit", 16, 1e-4, 1), run("frail", "unit", 32, "crashed"),
               run("choosy", "unit", 16, "unsupported")])
    assert outcomes("quick") == ["won", "won", "never", "never"]
    assert outcomes("sharp") == ["reached", "reached", "won", "never"]
    assert outcomes("frail") == ["reached", "crashed", "crashed", "crashed"]
    assert outcomes("choosy") == ["unsupported"] * 4
    quick = table("leaderboard")[1]  # 100^-3 = 1e-6, so the size is the next above 100.
    assert (quick["target"], quick["size"], quick["seconds"]) == ("1e-06", "128", "0.000128")


def test_times_within_noise_are_level():
    text = publish(series("a", cost=1) + series("b", cost=1.05) + series("c", cost=1.3))
    assert [outcomes(name)[0] for name in "abc"] == ["won", "won", "reached"]
    assert "a = b (32 s)" in text


def test_unknowns_decide_unless_every_run_is_timed():
    text = publish(series("timed", cost=1e-9) + series("untimed", order=3))
    assert "Fewest unknowns" in text and outcomes("untimed")[0] == "won"


def test_no_target_beyond_the_reference_is_said_to_be_reached():
    publish(report(series("s", scale=0), [case("unit", reference_accuracy=1e-10)]))
    assert outcomes("s") == ["won", "won", "won", "unknown"]


def test_the_summary_makes_failures_and_stalls_plain():
    runs = [row for name in ("one", "two", "three") for row in series("good", name)]
    runs += series("bad", "one", order=0, scale=0.3) + series("bad", "two", order=-1)
    runs += series("bad", "three")[:3] + [run("bad", "three", 128, "timeout")]
    text = publish(runs)
    assert line_of(text, "bad") == ["bad", "3.0e-01", "1.3e+02", "timeout"]
    assert line_of(text[text.index("Order"):], "bad") == ["bad", "stalled", "diverging", "2.0±0.1"]
    assert line_of(text[text.index("Failing to converge"):], "bad") == ["bad", "one,", "two"]
    assert "three, size 128  timeout: the log of bad" in text
    assert text.endswith("2 solvers, 3 cases, 24 runs, of which 1 failed.\n")


@pytest.mark.parametrize("solvers, cases", [(1, 1), (12, 2), (8, 14), (3, 500), (300, 3)])
def test_the_summary_stays_short_and_narrow(solvers, cases):
    runs = [row for i in range(solvers) for j in range(cases)
            for row in series(f"solver-{i}:option=value", f"the-case-{j}", order=i % 3, cost=1e-3)]
    lines = publish(runs).splitlines()
    assert len(lines) < 120 and max(map(len, lines)) <= 100
    assert len(table("convergence")) == len(runs)


def test_the_message_of_a_run_with_values_is_shown_openly():
    runs = series("s")
    runs[2]["message"] = "no convergence in 50 iterations"
    assert "unit, size 64  no convergence in 50 iterations" in publish(runs)
    page = Path("out/index.html").read_text()
    assert page.index("no convergence in 50") < page.index("<details")


def test_times_that_do_not_compare_are_flagged():
    runs = [{**row, "machine": i % 2} for i, row in enumerate(series("s", cost=1))]
    runs[0]["seconds"].update(shared_load=True, measured="round-trip")
    text = " ".join(publish(report(runs, machines=[{"cpu": "one"}, {"cpu": "other"}])).split())
    assert "shared load" in text and "different processors" in text and "request and reply" in text


def test_a_report_without_runs_is_published():
    assert "0 runs" in publish([]) and Path("out/index.html").exists()


def awkward_runs():
    runs = [row for name in AWKWARD_NAMES for row in series(name, name, cost=1e-3)]
    return runs + [{**run(name, name, 256, "error"), "message": name} for name in AWKWARD_NAMES]


def test_names_stay_text_in_the_terminal_and_in_csv_and_markdown():
    assert not re.search("[\x00\x1b]", publish(awkward_runs()))
    for name in ("convergence", "leaderboard"):
        cells = {cell for row in table(name) for cell in row.values()}
        assert {"a_b & <c>, d", "'=1+1", "\"; system('touch hacked'); \""} < cells
        assert not any(cell.startswith(("=", "+", "@")) for cell in cells)
        markdown = Path(f"out/tables/{name}.md").read_text()
        assert "<script" not in markdown and "\\[x\\](y) \\| \\*z\\*" in markdown


def test_the_latex_compiles_with_names_as_text():
    need("pdflatex", "pdftotext")
    publish(awkward_runs())
    for name in ("convergence", "leaderboard"):
        done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode",
                               f"out/tables/{name}.tex"], capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout
        text = subprocess.check_output(["pdftotext", f"{name}.pdf", "-"], text=True)
        assert "100% #1 $x$ \\input{x}" in text and "[U+4E2D]" in text


def test_google_benchmark_compares_the_exported_times():
    need(COMPARE)
    for name, cost in (("old", 1e-3), ("new", 3e-3)):
        runs = series("s", cost=cost) + [run("s", "unit", 256, "crashed")]
        milne("report", save(f"{name}.json", runs), "--out", name, "--no-plots")
    subprocess.run([sys.executable, "-B", COMPARE, "--dump_to_json", "diff.json", "benchmarks",
                    "old/tables/timings.json", "new/tables/timings.json"], check=True)
    rows = {row["name"]: row for row in load("diff.json")}
    first = rows["s/unit/16"]["measurements"][2]
    assert (first["real_time"], first["time"]) == (16e6, pytest.approx(2))
    assert rows["s/unit/16"]["utest"]["time_pvalue"] < 0.05 and "s/unit/128_median" in rows


def test_reports_with_the_same_runs_are_told_apart_by_their_names():
    old = save("old.json", series("s") + series("only"))
    Path("new").mkdir()
    save("new/report.json", series("s", order=3))
    milne("report", old, "new", "--out", "out", "--no-plots")
    assert {row["solver"] for row in table("convergence")} == {"s [old]", "only", "s [new]"}


def test_different_problems_of_one_name_are_kept_apart():
    thick = save("thick.json", report(series("t"), [case("unit", thickness=9)]))
    milne("report", save("thin.json", series("s")), thick, "--out", "out", "--no-plots")
    assert {(row["solver"], row["case"]) for row in table("convergence")} == {
        ("s", "unit [thin]"), ("t", "unit [thick]")}


def test_sizes_from_several_reports_make_one_series():
    coarse = save("coarse.json", series("s", sizes=(16, 32)))
    fine = save("fine.json", series("s", sizes=(64,)))
    text = milne("report", coarse, fine, "--out", "out", "--no-plots").stdout
    assert line_of(text, "s ") == ["s", "64", "2.4e-04", "2.0±0.1"]


def test_a_scored_table_joins_the_case_of_its_problem_but_wins_nothing():
    milne("report", save("score.json", scored("mine.txt", 1e-13)), save("run.json", series("s")),
          "--out", "out", "--no-plots")
    assert {row["case"] for row in table("convergence")} == {"unit"}
    assert outcomes("mine.txt") == ["no cost"] * 4 and outcomes("s")[0] == "won"


def test_a_selection_narrows_the_tables_and_must_match():
    publish(series("a") + series("b") + series("a", "thick"), "--solver", "a", "--case", "thick")
    assert {(row["solver"], row["case"]) for row in table("convergence")} == {("a", "thick")}
    assert "matches no run" in refusal("report", "in.json", "--out", "out", "--solver", "c")


def test_a_refused_report_leaves_the_folder_as_it_was():
    publish(series("s"))
    Path("cut.json").write_text(Path("in.json").read_text()[:200])
    assert "cut off" in refusal("report", "in.json", "cut.json", "--out", "out")
    assert len(table("convergence")) == 4


def test_a_scored_table_is_credited_with_just_the_targets_that_it_reaches():
    files = [save("score.json", scored("mine.txt", 1e-7)), save("run.json", series("s"))]
    text = milne("report", *files, "--out", "out", "--no-plots").stdout
    assert outcomes("mine.txt") == ["no cost", "no cost", "never", "never"]
    assert re.search(r"^unit +s \(32\) +only mine.txt \(no cost\) +none +none$", text, re.MULTILINE)
    assert "No solver is shown to reach 1e-12" in Path("out/index.html").read_text()
    files.append(save("other.json", scored("other.txt", 1e-13)))
    assert "only 2 tables (no cost)" in milne("report", *files, "--out", "out", "--no-plots").stdout
    assert "which have no cost, reach 1e-12" in Path("out/index.html").read_text()


def test_a_scored_table_reaches_no_target_beyond_the_reference():
    content = scored("mine.txt", 1e-14)
    content["cases"][0]["reference_accuracy"] = 1e-10
    publish(content)
    assert outcomes("mine.txt") == ["no cost"] * 3 + ["unknown"]
