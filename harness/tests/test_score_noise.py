"""Values with standard errors, from a real Monte Carlo solver. bench_noise measures the rates."""
import jsonschema
import numpy as np
import pytest

from scoring import notes, score, write
from support import ROOT, load, milne, refusal

PROBLEM = ("--albedo", 0.5, "--thickness", 1)
HEADER = "tau_lo tau_hi Q stderr"


def monte_carlo(seed, albedo=0.5, bins=10, batches=20, histories=2000):
    """Rows of edges, Q and its standard error, by counting collisions."""
    chance = np.random.default_rng(seed)
    edges = np.linspace(0, 1, bins + 1)
    counts = np.zeros((batches, bins))
    for count in counts:
        x = chance.random(histories)
        while x.size:
            x = x + chance.uniform(-1, 1, x.size) * chance.exponential(size=x.size)
            x = x[(x > 0) & (x < 1)]
            count += np.histogram(x, edges)[0]
            x = x[chance.random(x.size) < albedo]
    q = 1 + albedo * counts * bins / histories
    return np.column_stack([edges[:-1], edges[1:], q.mean(0), q.std(0, ddof=1) / batches ** 0.5])


def biased(rows, row, deviations):
    rows[row, 2] += deviations * rows[:, 3].mean()
    return rows


@pytest.mark.parametrize("bins", [10, 100, 1000])
def test_a_correct_code_passes_a_purely_statistical_test(bins):
    result = score(write(monte_carlo(1, bins=bins), HEADER), *PROBLEM, "--tolerance", 0)
    assert result["error"]["max"] > 1e-3 and result["noise"]["excess"] == 0
    assert 0.5 < result["noise"]["rms_deviation"] < 1.5
    assert (result["error_column"], result["notes"]) == (4, [])


@pytest.mark.parametrize("row", [0, 4, slice(None)])
def test_a_bias_of_eight_standard_errors_fails(row):
    write(biased(monte_carlo(2), row, 8), HEADER)
    assert "NOT explained" in milne("score", "t.txt", *PROBLEM, "--tolerance", 0, status=1).stdout


def test_a_tolerance_allows_that_much_beyond_the_noise():
    write([(0.5, 1.25, 0.01)], "tau Q stderr")
    clear = ("t.txt", "--albedo", 0, "--thickness", 1)
    assert score(*clear, "--tolerance", 0.2)["noise"]["excess"] == pytest.approx(0.25 - 5.5 * 0.01)
    score(*clear, "--tolerance", 0.19, status=1)


@pytest.mark.parametrize("name, error", [("sigma", 0.02), ("rel_err", 0.008), ("error(%)", 0.8)])
def test_other_errors_count_only_by_flag_and_may_be_relative(name, error):
    write([(0.5, 2.5, error)], f"tau Q {name}")
    clear = ("t.txt", "--albedo", 0, "--thickness", 1, "--scale", 2)
    assert score(*clear)["noise"] is None and name in notes(score(*clear))["error-column"]
    assert score(*clear, "--error-column", name)["noise"]["largest_deviation"] == pytest.approx(25)


def test_the_standard_errors_of_another_column_are_not_borrowed():
    write([(0.5, 9, 1, 9)], "tau Q J J_stderr")
    assert score("t.txt", *PROBLEM, "--tolerance", 0, status=1)["noise"] is None


def test_standard_errors_may_stand_anywhere_if_no_other_column_could_own_them():
    assert score(write([(0.1, 0.5, 1.5)], "STDERR TAU q"), *PROBLEM)["error_column"] == 1


def test_standard_errors_that_cannot_be_right_are_pointed_out():
    rows = monte_carlo(3)
    assert "far larger" in notes(score(write(rows * [1, 1, 1, 200], HEADER), *PROBLEM))["noise"]
    assert "not negative" in refusal("score", write(rows * [1, 1, 1, -1], HEADER), *PROBLEM)
    rows[2, 2:] = 1, 0
    result = score(write(rows, HEADER), *PROBLEM, "--tolerance", 0, status=1)
    assert "Line 4 has no standard error" in notes(result)["noise"]


def gate(rows, header=HEADER, status=0):
    score(write(rows, header), *PROBLEM, "--out", "now", "--no-plots")
    return milne("check", "now", "--baseline", "baseline.json", status=status).stdout


def accept(rows):
    score(write(rows, HEADER), *PROBLEM, "--out", "before", "--no-plots")
    milne("check", "before", "--baseline", "baseline.json", "--accept")


def test_a_new_seed_is_no_alarm_but_a_bias_is():
    accept(monte_carlo(0))
    jsonschema.validate(load("before/report.json"), load(ROOT / "results/report.schema.json"))
    for seed in range(1, 11):
        gate(monte_carlo(seed))
    assert "error beyond the noise" in gate(biased(monte_carlo(2), 4, 8), status=1)


def test_a_known_bias_may_stay_but_not_grow():
    accept(biased(monte_carlo(0), slice(None), 20))
    gate(biased(monte_carlo(1), slice(None), 20))
    gate(biased(monte_carlo(1), slice(None), 60), status=1)


def test_the_gate_is_not_passed_by_more_noise_or_another_kind_of_table():
    rows = monte_carlo(0)
    accept(rows)
    assert "standard errors" in gate(rows * [1, 1, 1, 10], status=1)
    assert "only the baseline's" in gate(rows[:, :3], "tau_lo tau_hi Q", status=1)
    assert "has S at cells" in gate(rows * [1, 1, 0.5, 0.5], HEADER.replace("Q", "S"), status=1)
    assert "has Q at depths" in gate(rows[:, 1:], "tau Q stderr", status=1)


def test_noise_gives_a_series_no_order():
    files = [write(monte_carlo(bins, bins=bins), HEADER, f"{bins}.txt")
             for bins in (4, 16, 64, 256)]
    result = score(*files, *PROBLEM)
    assert (result["order"], result["behaviour"]) == (None, "unknown")
