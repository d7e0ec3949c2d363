"""Values with standard errors, from a real Monte Carlo solver. bench_noise measures the rates."""
import numpy as np
import pytest

from scoring import notes, score, write
from support import milne, refusal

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
