"""milne check, on reports with known contents."""
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest

from made_up import AWKWARD_NAMES, case, report, run, save, scored, series
from support import load, milne, refusal


def check(before, now, *flags, status):
    return milne("check", save("now.json", now), "--baseline", save("before.json", before), *flags,
                 status=status).stdout


def rows(text, finding):
    """The words of each listed row of this kind."""
    return [line[len(finding):].split() for line in text.splitlines()
            if line.startswith(finding + "  ")]


def with_errors(*errors):
    return [run("s", "unit", 16 << i, error) for i, error in enumerate(errors)]


def test_an_unchanged_report_passes():
    assert check(series("s"), series("s"), status=0) == "PASSED: 0 of 5 checks failed.\n"


@pytest.mark.parametrize("factor, flags, status", [
    (2, [], 1), (1.51, [], 1), (1.49, [], 0), (2, ["--slack", 3], 0), (1.2, ["--slack", 1.1], 1),
    (2, ["--floor", 0.01], 0)])
def test_an_error_may_grow_to_the_larger_of_slack_and_floor(factor, flags, status):
    check(with_errors(1e-3), with_errors(factor * 1e-3), *flags, status=status)


def test_rounding_passes_below_the_floor_and_not_above():
    check(with_errors(0, 1e-16), with_errors(3e-15, 5e-14), status=0)
    assert "0.00e+00 -> 1.00e-09" in check(with_errors(0), with_errors(1e-9), status=1)


def test_an_error_below_the_accuracy_of_the_reference_passes():
    cases = [case("unit", reference_accuracy=1e-8)]
    check(report(with_errors(1e-10), cases), report(with_errors(9e-9), cases), status=0)
    check(with_errors(1e-10), report(with_errors(9e-9), cases), status=1)


def test_a_grown_interior_error_fails_though_the_largest_hides_it():
    now = with_errors(1e-3)
    now[0]["error"]["l2"] *= 2
    assert "error.l2" in check(with_errors(1e-3), now, status=1)


def test_the_worst_rows_come_first():
    text = check(with_errors(1e-3, 1e-4, 1e-5, 1e-6), with_errors(2e-3, 1e-2, 1e-4, "crashed"),
                 status=1)
    assert text.splitlines()[2].startswith("worse status") and "ok -> crashed: the log of s" in text
    assert [row[2] for row in rows(text, "less accurate")] == ["32", "64", "16"]


@pytest.mark.parametrize("before, now, status", [
    (1e-3, "unsupported", 1), (1e-3, "non-finite", 1), ("unsupported", "timeout", 1),
    ("crashed", "crashed", 0), ("crashed", "timeout", 0), ("crashed", 1e-3, 0),
    ("unsupported", 5, 0)])
def test_a_status_may_not_worsen(before, now, status):
    check(with_errors(before), with_errors(now), status=status)


def test_an_order_that_falls_fails_though_no_error_grows():
    text = check(series("s", order=2), series("s", order=1.5, scale=0.05), status=1)
    assert "order 2.00 -> 1.50" in text and not rows(text, "less accurate")


def test_a_series_that_stalls_fails_though_no_error_grows():
    assert "order 2.00 -> stalled" in check(series("s"), series("s", order=0, scale=1e-5), status=1)


def test_the_recorded_order_is_gated():
    def recorded(order):
        return report(series("s"), series=[
            {"solver": "s", "case": "unit", "order": order, "behaviour": "algebraic"}])
    check(recorded(2), recorded(1.95), status=0)
    check(recorded(2), recorded(1.8), status=1)
    check(recorded(2), recorded(1.8), "--order-slack", 0.3, status=0)


def test_a_better_order_is_listed_and_passes():
    assert "order 2.00 -> 3.00" in check(series("s"), series("s", order=3), status=0)


def test_an_order_lost_to_the_floor_passes():
    check(series("s"), with_errors(1e-9, 1e-15, 2e-16, 0), status=0)


def test_an_order_that_rounding_moves_passes():
    check(with_errors(1e-2, 1e-4, 1e-8, 2e-14), with_errors(1e-2, 1e-4, 1e-8, 9e-14), status=0)


def test_a_new_size_does_not_count_against_the_order():
    now = series("s") + [run("s", "unit", 256, 128.0 ** -2)]
    assert rows(check(series("s"), now, status=0), "new")[0][:3] == ["s", "unit", "256"]


def test_a_removed_case_fails_and_an_added_one_passes():
    one, two = series("s"), series("s") + series("s", "thick")
    assert rows(check(two, one, status=1), "missing")[0][:3] == ["s", "thick", "16,32,64,128"]
    assert rows(check(one, two, status=0), "new")[0][:3] == ["s", "thick", "16,32,64,128"]


def test_a_renamed_solver_is_listed_under_both_names_and_fails():
    text = check(series("old"), series("fresh"), status=1)
    assert rows(text, "missing")[0][0] == "old" and rows(text, "new")[0][0] == "fresh"


def test_an_empty_report_fails_and_an_empty_baseline_is_refused():
    assert "4 missing" in check(series("s"), [], status=1)
    assert "has no runs" in refusal("check", "before.json", "--baseline", "now.json")


@pytest.mark.parametrize("change, words", [
    ({"albedo": 0.6}, "albedo 0.5 -> 0.6"), ({"thickness": 2}, "thickness 1 -> 2"),
    ({"kernel": "doppler"}, "kernel e1 -> doppler"), ({"source": "beam:1"}, "-> beam:1")])
def test_a_problem_changed_under_its_name_is_not_comparable(change, words):
    text = check(series("s"), report(series("s", scale=0.1), [case("unit", **change)]), status=1)
    assert rows(text, "not comparable") and words in text


@pytest.mark.parametrize("count", [1, 256])
def test_any_number_of_failures_exits_1(count):
    def runs(error):
        return [run("s", f"case{i}", 16, error) for i in range(count)]
    text = check(runs(1e-3), runs(1e-2), "--all", status=1)
    assert len(rows(text, "less accurate")) == count
    assert ("156 more" in check(runs(1e-3), runs(1e-2), status=1)) == (count == 256)


def test_filters_narrow_both_reports_and_must_match():
    before = series("good") + series("bad:degree=2") + series("good", "thick")
    now = series("good") + series("bad:degree=2", scale=2)
    check(before, now, "--solver", "good", "--case", "unit", status=0)
    check(before, now, "--solver", "good", status=1)
    check(before, now, "--solver", "bad", status=1)
    command = ["check", "now.json", "--baseline", "before.json"]
    assert "did you mean 'good'" in refusal(*command, "--solver", "god")
    assert "matches no run" in refusal(*command, "--case", "nothing")
    assert "together" in refusal(*command, "--solver", "bad", "--case", "thick")


def test_time_is_gated_only_on_request():
    check(series("s", cost=1e-3), series("s", cost=2e-3), status=0)
    text = check(series("s", cost=1e-3), series("s", cost=2e-3), "--timing", status=1)
    assert "16 ms -> 32 ms" in text
    check(series("s", cost=1e-3), series("s", cost=1.3e-3), "--timing", status=0)
    check(series("s", cost=1e-3), series("s", cost=1.3e-3), "--time-slack", 1.1, status=1)


@pytest.mark.parametrize("repetitions, status", [([1, 1.1, 2, 3, 4], 0), ([2, 2, 2, 3, 40], 1)])
def test_a_median_that_noise_could_explain_passes(repetitions, status):
    now = [run("s", "unit", 16, 1e-3, 2)]
    now[0]["seconds"]["repetitions"] = repetitions
    check([run("s", "unit", 16, 1e-3, 1)], now, "--timing", status=status)


def test_timing_without_times_is_refused():
    timed, untimed = save("timed.json", series("s", cost=1)), save("untimed.json", series("s"))
    assert "the report has no times" in refusal("check", untimed, "--baseline", timed, "--timing")
    assert "the baseline has no times" in refusal("check", timed, "--baseline", untimed, "--timing")


@pytest.mark.parametrize("wanted, words", [
    ({"order": 1.9}, "PASSED"), ({"order": 2.1}, "the order is 2"),
    ({"error": 1e-4}, "PASSED"), ({"error": 1e-5}, "the least error is 6.104e-05, at size 128"),
    ({"error": 1e-3, "size": 32}, "PASSED"), ({"error": 1e-4, "size": 32}, "at size 32"),
    ({"error": 1, "size": 8}, "no run of that size"),
    ({"order": 1, "case": "declined"}, "unsupported"),
    ({"order": 1, "case": "absent"}, "no such run"),
    ({"order": 1, "solver": "absent"}, "no such run"),
    ({"order": 1, "solver": "level"}, "stalled"),
    ({"order": 1, "solver": "frail"}, "at size 256, crashed"),
    ({"order": 9, "solver": "exact"}, "PASSED"),
    ({"error": 1e-16, "solver": "exact"}, "the reference is only accurate to 1.0e-15")])
def test_expectations_need_no_baseline(wanted, words):
    runs = (series("s:degree=1") + [run("s:degree=1", "declined", 16, "unsupported")]
            + series("level", order=0, scale=0.1) + series("exact", scale=0)
            + series("frail") + [run("frail", "unit", 256, "crashed")])
    path = save("now.json", report(runs, expectations=[{"solver": "s", **wanted}]))
    assert words in milne("check", path, status=0 if words == "PASSED" else 1).stdout


def test_a_check_of_nothing_is_refused():
    assert "nothing to check" in refusal("check", save("now.json", series("s")))


def test_junit_and_markdown_hold_the_findings_with_names_as_text():
    before = [row for name in AWKWARD_NAMES for row in series(name, name)]
    now = [run(name, name, 16, "error") for name in AWKWARD_NAMES] + series("fresh")
    text = check(before, now, "--junit", "made/out.xml", "--markdown", "out.md", status=1)
    assert "\x1b" not in text and "\x00" not in text
    suite = xml.parse("made/out.xml").find("testsuite")
    assert int(suite.get("tests")) == len(suite.findall("testcase"))
    assert int(suite.get("failures")) == len(suite.findall("testcase/failure")) == len(before)
    assert set(AWKWARD_NAMES[:8]) < {test.get("classname") for test in suite}
    markdown = Path("out.md").read_text()
    assert markdown.startswith("## Accuracy gate: failed") and "<script" not in markdown
    for line in markdown.splitlines():
        if line.startswith("|"):
            assert line.replace("\\\\", "").replace("\\|", "").count("|") == 6


def accept(content, *flags, status=0):
    return milne("check", save("now.json", content), "--baseline", "base.json", "--accept", *flags,
                 status=status).stdout


def test_a_baseline_is_sorted_and_holds_only_what_is_gated():
    accept(series("b", cost=1) + series("a", cost=1)[::-1])
    runs = load("base.json")["runs"]
    assert runs == sorted(runs, key=lambda row: (row["solver"], row["size"]))
    assert all(row["seconds"] is None for row in runs)
    accept(scored("table.txt", 1e-4))
    assert "profile" not in Path("base.json").read_text()
    accept(series("a", cost=1), "--timing")
    milne("check", "now.json", "--baseline", "base.json", "--timing")


def test_accepting_a_change_alters_only_its_lines():
    accept(series("a") + series("b"))
    before = Path("base.json").read_text().splitlines()
    assert "up to date" in accept(series("b", scale=1.001) + series("a"))
    changed = series("a", scale=1.001) + [run("b", "unit", 16, 0.5)] + series("b")[1:]
    assert "less accurate" in accept(changed)
    after = Path("base.json").read_text().splitlines()
    differing = [line for old, line in zip(before, after, strict=True) if old != line]
    assert len(differing) == 1 and '"max": 0.5' in differing[0]
    milne("check", "now.json", "--baseline", "base.json")


def test_what_was_accepted_passes_without_slack():
    accept(series("a", order=1.23456) + series("b", order=2.99996, scale=0.99994 * 16 ** 2.99996))
    milne("check", "now.json", "--baseline", "base.json", "--slack", 1)


def test_accepting_a_selection_leaves_the_other_rows():
    accept(series("a") + series("b"))
    accept(series("a", scale=2) + series("b", scale=2), "--solver", "a")
    text = milne("check", "now.json", "--baseline", "base.json", status=1).stdout
    assert {row[0] for row in rows(text, "less accurate")} == {"b"}


def test_accepting_destroys_nothing():
    accept(series("a"))
    before = Path("base.json").read_text()
    accept([], status=2)
    accept(report(series("a", order=1), expectations=[{"solver": "a", "order": 2}]), status=1)
    assert "overwrite" in refusal("check", "base.json", "--baseline", "base.json", "--accept")
    assert "overwrite" in refusal("check", "now.json", "--baseline", "base.json",
                                  "--junit", "base.json")
    assert Path("base.json").read_text() == before
    Path("base.json").write_text('{"mine": 1}')
    accept(series("a"), status=2)
    assert load("base.json") == {"mine": 1}


def test_several_reports_share_a_baseline():
    one = save("one.json", report(series("s"), expectations=[{"solver": "s", "order": 1.9}]))
    two = save("two.json", series("s", "thick", order=1))
    milne("check", one, two, "--baseline", "base.json", "--accept")
    milne("check", two, one, "--baseline", "base.json")
    milne("check", one, "--baseline", "base.json", status=1)
    assert "both hold" in refusal("check", one, one, "--baseline", "base.json")


@pytest.mark.parametrize("damage, words", [
    (lambda text: text[:len(text) // 2], "cut off"),
    (lambda text: '{"benchmarks": []}', "not a Milne report"),
    (lambda text: text.replace('"schema_version": 1', '"schema_version": 2'), "newer"),
    (lambda text: text.replace('"max": 0.00390625', '"max": NaN'), "bad.json"),
    (lambda text: text.replace('"max": 0.00390625', '"max": null'), "runs[0].error has no 'max'")])
def test_a_damaged_report_is_refused_with_its_cause(damage, words):
    good = save("good.json", series("s"))
    Path("bad.json").write_text(damage(Path(good).read_text()))
    assert words in refusal("check", "bad.json", "--baseline", good)
    assert words in refusal("check", good, "--baseline", "bad.json")


def test_a_missing_baseline_is_refused_with_the_way_to_make_it():
    assert "--accept" in refusal("check", save("now.json", series("s")), "--baseline", "none.json")


def score_depths(count):
    """Without scattering Q is 1, so that every row errs alike."""
    milne("score", "-", "--albedo", 0, "--thickness", 1, "--out", "scored", "--no-plots",
          input="".join(f"{i / 8} 1.001\n" for i in range(count)))
    return load("scored/report.json")


def test_a_table_with_fewer_depths_than_its_baseline_is_not_comparable():
    def gate(count, status):
        score_depths(count)
        return milne("check", "scored", "--baseline", "base.json", status=status).stdout
    accept(score_depths(5))
    text = gate(1, status=1)
    assert rows(text, "not comparable") and "depths: 1, where the baseline's has 5" in text
    gate(5, status=0)
    gate(7, status=0)
    assert "is updated" in accept(score_depths(7))
    gate(5, status=1)
    accept(score_depths(5))
    gate(5, status=0)


def test_a_baseline_without_a_count_of_depths_gains_it_when_accepted():
    accept(score_depths(5))
    old = load("base.json")
    old["runs"][0]["counters"] = {}
    milne("check", "scored", "--baseline", save("base.json", old))
    accept(score_depths(5))
    assert load("base.json")["runs"][0]["counters"] == {"points": 5}


def test_a_solver_may_count_points_of_its_own():
    before, now = ([{**run("s", "unit", 16, 1e-3), "counters": {"points": n}}] for n in (9, 3))
    check(before, now, status=0)


def test_failed_runs_are_counted_when_accepted_and_when_passed():
    runs = with_errors(1e-3, "crashed", "timeout", "crashed", "unsupported")
    line = "3 of the report's 5 runs are failures (2 crashed, 1 timeout)."
    assert accept(runs).startswith(line + "\nACCEPTED")
    text = milne("check", "now.json", "--baseline", "base.json", "--markdown", "out.md").stdout
    assert text.startswith(line + "\nPASSED")
    assert "5 runs are failures" in Path("out.md").read_text()
    assert "failure" not in accept(with_errors(1e-3, "unsupported"))


@pytest.mark.parametrize("size, unknowns, status", [
    (32, 32, 0), (32, None, 0), (16, 32, 0), (32, 33, 1), (16, 500, 1), (64, 20, 1)])
def test_an_expected_size_bounds_both_the_budget_and_the_unknowns_used(size, unknowns, status):
    content = report([{**run("s", "unit", size, 1e-6), "unknowns": unknowns}],
                     expectations=[{"solver": "s", "error": 1e-3, "size": 32}])
    text = milne("check", save("now.json", content), status=status).stdout
    assert (f"size {size} used {unknowns} unknowns" in text) == (status == 1 and size <= 32)


def test_the_tally_keeps_passes_apart_from_failures():
    assert check(with_errors(1e-3, 1e-4), with_errors(1e-2, 1e-5), status=1).endswith(
        "FAILED: 1 of 2 checks failed (1 less accurate); among those that pass, 1 improved.\n")


@pytest.mark.parametrize("unknowns, error, status", [
    (160, 1e-3, 1), (160, 2e-4, 1), (160, 1e-5, 0), (17, 1e-3, 0), (8, 1e-3, 0)])
def test_more_unknowns_must_repay_themselves(unknowns, error, status):
    text = check(with_errors(1e-3), [{**run("s", "unit", 16, error), "unknowns": unknowns}],
                 status=status)
    assert bool(rows(text, "more unknowns")) == (status == 1)


@pytest.mark.parametrize("norm", ["l1", "l2", "surface"])
def test_a_norm_that_grew_fails_though_the_largest_error_improved(norm):
    before, now = with_errors(1e-3), with_errors(1e-3 / 1.7)
    before[0]["error"][norm], now[0]["error"][norm] = 1e-10, 5e-8
    assert f"error.{norm}" in check(before, now, status=1)


def test_what_would_gut_a_baseline_is_accepted_only_by_force():
    whole = series("a") + series("b")
    parts = [report(whole[i::2], context={"sweep": "x", "shard": {"index": i + 1, "count": 2}})
             for i in range(2)]
    crashed = [run(row["solver"], "unit", row["size"], "crashed") for row in whole]
    for content, words in ((parts[0], "only part 1/2"), (crashed, "no run of the report"),
                           (whole[:4] + crashed[4:], "no run of 'b'")):
        accept(whole)
        before = load("base.json")
        assert words in refusal("check", save("now.json", content), "--baseline", "base.json",
                                "--accept")
        assert load("base.json") == before
        assert "is updated" in accept(content, "--force")
    accept(parts[0], save("second.json", parts[1]))


def test_an_expected_order_is_met_by_three_sizes_that_fall_faster_and_faster():
    for order, status in ((5, 0), (7, 1)):
        content = report(with_errors(1e-2, 1e-2 / 2 ** 6, 1e-2 / 2 ** 15),
                         expectations=[{"solver": "s", "order": order}])
        milne("check", save("now.json", content), status=status)
