"""The example adapter runs a real outside code. test_manual.py runs the recipes themselves."""
import sys

import pytest

from support import ROOT, need, sweep


@pytest.mark.parametrize("source", ["beam:0.5", "isotropic"])
def test_pythonic_disort_converges_to_the_exact_solution(source):
    need("python:PythonicDISORT")
    report = sweep("--exec", f"{sys.executable} {ROOT}/docs/examples/disort_adapter.py",
                   "--albedo", 0.9, "--thickness", 1, "--source", source, "--sizes", "8,16,32,64")
    errors = [run["error"]["max"] for run in report["runs"] if run["solver"] == "pythonic-disort"]
    # Gauss's nodes resolve the boundary layer to the square of their count.
    assert len(errors) == 4 and errors[-1] < 1e-3
    assert all(coarse > 3 * fine for coarse, fine in zip(errors, errors[1:]))
