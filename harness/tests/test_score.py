"""The verdict of `milne score`. Exact values come from discrete ordinates in 160 digits."""
import csv
import json
import math
from pathlib import Path

import jsonschema
import pytest
from scoring import notes, score
from support import ROOT, load, milne, need, refusal

UNIT = ("--epsilon", 0.5, "--thickness", 1)
LINE = ("--epsilon", "1e-4", "--thickness", 2000)
CLEAR = ("--albedo", 0)  # Q is then the free term.


def truth(name, epsilon, thickness, source="polynomial:1", kernel="e1"):
    with open(ROOT / "reference/tests/data" / f"{name}.csv", encoding="utf-8") as file:
        rows = [(float(row["depth"]), float(row["value"])) for row in csv.DictReader(file)
                if (row["kernel"], row["source"], float(row["epsilon"]), float(row["thickness"]))
                == (kernel, source, epsilon, thickness)]
    assert rows
    return rows


def mirrored(rows, thickness):
    return rows + [(thickness - depth, value) for depth, value in rows if depth < thickness / 2]


Q_UNIT = mirrored(truth("q", 0.5, 1), 1)
Q_LINE = truth("q", 1e-4, 2000)
S_LINE = [(depth, 1e-4 * q) for depth, q in Q_LINE]
J_LINE = [(depth, 1e-4 * (q - 1) / (1 - 1e-4)) for depth, q in Q_LINE]


def save(rows, pattern="{!r} {!r}", header=""):
    Path("t.txt").write_text(header + "".join(pattern.format(*row) + "\n" for row in rows))
    return "t.txt"


def spoilt(rows, depth, error):
    return [(t, q * (1 + error) if t == depth else q) for t, q in rows]


def test_exact_values_score_at_the_rounding_level_and_draw_no_note():
    result = score(save(Q_UNIT), *UNIT)
    assert result["error"]["max"] < 1e-13 and result["correct_digits"] >= 13
    assert (result["points"], result["passed"], result["notes"]) == (9, None, [])


def test_a_known_error_is_found_with_its_depth_line_and_digits():
    result = score(save(spoilt(Q_UNIT, 1e-4, 3e-6)), *UNIT)
    assert result["error"]["max"] == pytest.approx(3e-6, rel=1e-6)
    assert 2.99e-6 < result["least_error"] <= result["error"]["max"]
    assert (result["worst_depth"], result["worst_line"], result["correct_digits"]) == (1e-4, 3, 5)
    text = milne("score", "t.txt", *UNIT).stdout
    assert "3.00e-06" in text and "0.0001 (line 3)" in text and "correct digits  5\n" in text


def test_only_a_tolerance_fails_a_file():
    save(spoilt(Q_UNIT, 0.1, 4))
    assert score("t.txt", *UNIT)["correct_digits"] == 0
    assert score("t.txt", *UNIT, "--tolerance", 4.01)["passed"] is True
    assert score("t.txt", *UNIT, "--tolerance", 3.99, status=1)["passed"] is False
    assert "tolerance" in notes(score("t.txt", *UNIT, "--tolerance", 1e-17, status=1))


@pytest.mark.parametrize("quantity, rows", [("Q", Q_LINE), ("S", S_LINE), ("J", J_LINE)])
def test_each_quantity_is_read_by_flag_by_name_and_in_physical_units(quantity, rows):
    assert score(save(rows), *LINE, "--quantity", quantity)["error"]["max"] < 1e-13
    save([(depth, 3e-5 * value) for depth, value in rows], header=f"tau {quantity}\n")
    result = score("t.txt", *LINE, "--scale", 3e-5)
    assert result["quantity"] == quantity and result["error"]["max"] < 1e-13


def test_the_error_of_a_tiny_mean_intensity_is_still_relative():
    # J(0) = (1 - E2(b))/2 = b (1 - gamma - ln b)/2 + O(b^2) without scattering.
    surface = 1e-10 * (1 - 0.5772156649015329 - math.log(1e-10)) / 2
    result = score(save([(0, 1.01 * surface)]), *CLEAR, "--thickness", 1e-10, "--quantity", "J")
    assert result["error"]["max"] == pytest.approx(0.01, rel=1e-6)


def test_s_at_albedo_one_is_refused():
    assert "S is zero" in refusal("score", save(Q_UNIT), "--albedo", 1, "--thickness", 1,
                                  "--quantity", "S")


@pytest.mark.parametrize("name, epsilon, thickness, source, kernel", [
    ("q", 0.01, math.inf, "polynomial:1", "e1"), ("q", 1e-8, 2e8, "polynomial:1", "e1"),
    ("sources", 0.5, 1, "beam:0.1", "e1"), ("sources", 0.5, 1, "polynomial:1,0,2", "e1"),
    ("steps", 0.5, 1, "steps:1,0.25,0", "e1"), ("kernels", 0.5, 1, "polynomial:1", "psi:3,0,-1"),
    ("kernels", 0.5, 1, "polynomial:1", "doppler")])
def test_every_kind_of_problem_is_scored(name, epsilon, thickness, source, kernel):
    rows = spoilt(truth(name, epsilon, thickness, source, kernel), 0, 1e-9)
    result = score(save(rows), "--epsilon", epsilon, "--thickness", thickness, "--source", source,
                   "--kernel", kernel)
    assert result["error"]["max"] == pytest.approx(1e-9, abs=1e-13) and result["worst_depth"] == 0


def test_either_side_of_a_jump_is_right_but_not_their_mean():
    flags = (*CLEAR, "--thickness", 1, "--source", "steps:1,0.25,3")
    result = score(save([(0.25, 1), (0.25, 3), (0.5, 3)]), *flags)
    assert result["error"]["max"] < 1e-15
    assert "repeated-depth" not in notes(result) and "0.25" in notes(result)["jump"]
    assert score(save([(0.25, 2.5)]), *flags)["error"]["max"] == pytest.approx(1 / 6)


@pytest.mark.parametrize("rows, given, meant", [
    (S_LINE, "Q", "S"), (Q_LINE, "S", "Q"), (J_LINE, "S", "J"), (S_LINE, "J", "S")])
def test_values_of_another_quantity_are_recognised(rows, given, meant):
    result = score(save(spoilt(rows, 1, 1e-3)), *LINE, "--quantity", given)
    assert f"look like {meant} rather than {given}" in notes(result)["quantity"]


def test_physical_units_are_recognised():
    result = score(save([(depth, 3e-5 * s) for depth, s in S_LINE]), *LINE)
    assert "3e-05 times S" in notes(result)["scale"]


def test_swapped_columns_are_recognised():
    result = score(save(Q_LINE, "{1!r} {0!r}"), "--epsilon", 1e-4, "--thickness", "inf")
    assert "--depth-column 2 --value-column 1" in notes(result)["columns"]


def test_depths_from_the_far_face_are_recognised():
    rows = [(1 - depth, q) for depth, q in truth("sources", 0.5, 1, "beam:1")]
    assert "direction" in notes(score(save(rows), *UNIT, "--source", "beam:1"))


def test_epsilon_given_as_the_albedo_is_recognised():
    result = score(save(Q_LINE), "--albedo", "1e-4", "--thickness", 2000)
    assert "with --epsilon 0.0001 the error" in notes(result)["albedo"]
    assert "albedo" not in notes(score(save(Q_LINE), *LINE))


def test_the_albedo_given_as_epsilon_is_recognised():
    result = score(save([(0, 1), (0.5, 1), (1, 1)]), "--epsilon", 0, "--thickness", 1)
    assert "with --albedo 0 the error" in notes(result)["albedo"]


@pytest.mark.parametrize("albedo, thickness", [(0, "inf"), ("1e-30", 1)])
def test_an_exchange_of_the_albedo_that_gives_no_problem_is_passed_over(albedo, thickness):
    result = score(save([(0, 2), (0.5, 7)]), "--albedo", albedo, "--thickness", thickness)
    assert "albedo" not in notes(result)


def test_a_solver_that_is_just_wrong_gets_no_excuse():
    rows = [(depth, min(q, 150 + depth / 100)) for depth, q in Q_LINE]
    assert set(notes(score(save(rows), *LINE))) == {"far-face"}


def test_a_numbered_header_is_pointed_out():
    assert "Line 1 alone" in notes(score(save(Q_UNIT, header="0 1\n"), *UNIT))["lone-row"]


@pytest.mark.parametrize("depths, kinds", [
    ([i / 1000 for i in range(1001)], {"boundary-layer"}), ([0.5], {"boundary-layer"}),
    ([0, 1e-5, 0.5, 1], {"far-face"}), ([1e-5, 1 - 1e-5], set())])
def test_untested_faces_are_named(depths, kinds):
    assert set(notes(score(save((t, 1) for t in depths), *CLEAR, "--thickness", 1))) == kinds


@pytest.mark.parametrize("thickness, depths", [
    ("0.6666666666666666", ["0.000000", "0.666667"]), ("1234.5678", ["1.0E-03", "1.235E+03"]),
    ("0.125", ["0.00", "0.13"]), ("1", ["0", "1.0000000000000002"]), ("0.1", ["0", "0.100000001"])])
def test_a_depth_beyond_the_face_only_by_rounding_is_the_face(thickness, depths):
    result = score(save(zip(depths, (1, 2)), "{} {}"), *CLEAR, "--thickness", thickness)
    assert result["worst_depth"] == float(thickness) and "overshoot" in notes(result)


@pytest.mark.parametrize("thickness, depths", [
    ("0.6666666", ["0.000000", "0.666668"]), ("1", ["0", "1.000001"]), ("0.6", ["0", "1"]),
    ("0.999", ["0.123456", "1"])])
def test_a_depth_any_farther_is_outside(thickness, depths):
    message = refusal("score", save(zip(depths, (1, 2)), "{} {}"), *CLEAR, "--thickness", thickness)
    assert "line 2: the depth" in message and "outside the slab" in message


def test_depths_rounded_onto_the_far_face_are_not_blamed_on_the_solver():
    save(mirrored(Q_LINE, 2000), "{:.6e} {:.16e}")  # 1999.9999 prints as 2000.
    result = score("t.txt", *LINE, "--tolerance", 1e-8, status=1)
    assert result["error"]["max"] == pytest.approx(5.8671e-4, rel=1e-4)
    assert result["least_error"] < 1e-13
    assert {"rounded-depths", "repeated-depth"} <= set(notes(result))
    assert "rounding alone" in milne("score", "t.txt", *LINE, "--tolerance", 1e-8, status=1).stdout


def test_rounded_depths_do_not_excuse_an_error_elsewhere():
    result = score(save(spoilt(mirrored(Q_LINE, 2000), 1, 1e-5), "{:.6e} {:.16e}"), *LINE)
    assert 0.9e-5 < result["least_error"] <= 1e-5


def test_depths_that_are_plainly_exact_excuse_nothing():
    for pattern in ("{:g} {!r}", "{:.6f} {!r}"):
        rows = [row for row in spoilt(Q_UNIT, 0.1, 1e-8) if row[0] in (0, 0.1, 0.5, 0.9, 1)]
        assert score(save(rows, pattern), *UNIT)["least_error"] == pytest.approx(1e-8, rel=1e-4)


def test_short_values_are_said_to_limit_the_score():
    result = score(save(Q_UNIT, "{!r} {:.4f}"), *UNIT)
    assert result["correct_digits"] == 4 and result["least_error"] == 0
    assert "rounded-values" in notes(result)


@pytest.mark.parametrize("pattern", ["{!r} {:.3E}", "{!r} {:.3g}", "{!r} {:.2f}"])
def test_values_of_few_digits_prove_no_error(pattern):
    result = score(save(Q_UNIT, pattern), *UNIT)
    assert result["least_error"] == 0 and "rounded-values" in notes(result)


def test_the_report_holds_the_score_and_its_profile():
    result = score(save(spoilt(Q_UNIT, 1e-4, 3e-6)), *UNIT, "--out", "out", "--no-plots",
                   "--name", "my code")
    report = load("out/report.json")
    (run,), (series,) = report["runs"], report["series"]
    assert (run["solver"], run["status"], run["error"]) == ("my code", "ok", result["error"])
    assert max(series["profile"]["errors"]) == result["error"]["max"]
    assert Path("out/index.html").is_file()
    jsonschema.validate(report, load(ROOT / "results/report.schema.json"))


@pytest.mark.parametrize("thickness", [2000, "inf"])
def test_the_report_is_plotted_and_gated(thickness):
    need("gnuplot")
    flags = ("--epsilon", 1e-4, "--thickness", thickness)
    score(save(spoilt(Q_LINE[:5], 1, 1e-6)), *flags, "--out", "before")
    assert any("depth" in path.name or "profile" in path.name
               for path in Path("before/plots").iterdir())
    milne("check", "before", "--baseline", "before")
    score(save(spoilt(Q_LINE[:5], 1, 1e-4)), *flags, "--out", "after", "--no-plots")
    milne("check", "after", "--baseline", "before", status=1)


def test_a_score_replaces_a_score_but_not_a_sweep():
    for _ in range(2):
        score(save(Q_UNIT), *UNIT, "--out", "out", "--no-plots")
    path = Path("out/report.json")
    report = load(path)
    report["solvers"][0]["kind"] = "built-in"
    path.write_text(json.dumps(report))
    assert "the report of a sweep" in refusal("score", "t.txt", *UNIT, "--out", "out")
    assert load(path) == report
