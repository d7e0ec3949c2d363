"""ordinates, ali and fast through `milne run`, against the exact solution."""
import random

import pytest

from support import sweep

THICK = ("--epsilon", 0.01, "--thickness", 100)
UNIT = ("--epsilon", 0.5, "--thickness", 1)


def test_ordinates_reaches_1e_12_at_size_512_on_every_standard_case():
    runs = sweep("standard", "--solver", "ordinates", "--sizes", 512)["runs"]
    assert len(runs) >= 7
    assert {run["case"]: run["error"]["max"] for run in runs if run["error"]["max"] > 1e-12} == {}


@pytest.mark.parametrize("seed", range(8))
def test_ordinates_does_as_well_on_any_albedo_and_thickness(seed):
    uniform = random.Random(seed).uniform
    problem = ("--epsilon", f"{10 ** uniform(-12, 0):.3g}",
               "--thickness", f"{10 ** uniform(-6, 10):.3g}")
    [run] = sweep(*problem, "--solver", "ordinates", "--sizes", 512)["runs"]
    assert run["error"]["max"] <= 1e-12


def test_graded_angles_converge_spectrally():
    [series] = sweep(*THICK, "--solver", "ordinates", "--sizes", "16,32,64,128")["series"]
    assert series["behaviour"] == "spectral"


@pytest.mark.parametrize("solver, problem, order", [
    ("ordinates:angles=double-gauss", THICK, 2),
    ("ali", UNIT, 3),
    ("ali", ("--epsilon", 1e-8, "--thickness", 2e8), 2),
    ("fast", THICK, 2)])
def test_a_scheme_shows_its_order(solver, problem, order):
    [series] = sweep(*problem, "--solver", solver, "--sizes", "64,128,256,512")["series"]
    assert series["behaviour"] == "algebraic"
    assert series["order"] == pytest.approx(order, abs=0.15)  # Probes miss the worst depths.


def test_fast_keeps_its_order_and_its_iterations_on_a_fine_grid():
    coarse, fine = sweep(*THICK, "--solver", "fast", "--sizes", "1000,100000")["runs"]
    assert fine["error"]["max"] < 1.5e-4 * coarse["error"]["max"]  # Order 2 gives 1e-4.
    assert fine["counters"]["iterations"] <= coarse["counters"]["iterations"] + 1


def test_ali_says_in_the_report_that_it_did_not_converge():
    [run] = sweep(*THICK, "--solver", "ali:iterations=5", "--sizes", 128)["runs"]
    assert run["status"] == "ok"
    assert "did not converge" in run["message"]
    assert run["counters"]["iterations"] == 5


def test_plain_lambda_iteration_meets_its_tolerance_far_from_the_solution():
    report = sweep("--epsilon", 1e-4, "--thickness", 2000, "--sizes", "32,64,128",
                   "--solver", "ali:accelerate=false,tolerance=1e-3")
    for run in report["runs"]:
        assert run["counters"]["last_change"] <= 1e-3
        assert run["error"]["max"] > 0.8  # After n steps Q is at most n + 1; it should be 1e4.
    assert report["series"][0]["behaviour"] == "stalled"


@pytest.mark.parametrize("suite", ["sources", "kernels"])
def test_other_free_terms_and_kernels_are_solved_as_they_are_posed(suite):
    solvers = ("--solver", "ordinates", "--solver", "ali", "--solver", "fast")
    runs = sweep(suite, *solvers, "--sizes", "128,512")["runs"]
    errors = {(run["solver"], run["case"], run["size"]): run["error"]["max"] for run in runs}
    assert errors
    for (solver, case, size), error in errors.items():
        if size == 512 and solver == "ordinates":
            assert error <= 1e-12, case
        elif size == 512:  # Order 2 divides the error by 16. A wrong problem would leave it level.
            assert error < errors[solver, case, 128] / 8, (solver, case)
