"""What users stored with a release opens whole. The files in stored/ are never changed."""
import pytest

from support import ROOT, load, milne, sweep

VERSIONS = sorted((ROOT / "harness/tests/stored").iterdir())


def holds(whole, part):
    """Whether `whole` has all of `part`, and perhaps more keys."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], part[key]) for key in part)
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == (pytest.approx(part, rel=1e-12, abs=0) if isinstance(part, float) else part)


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_a_stored_report_is_read_and_written_again_without_loss(folder):
    milne("merge", folder / "report.json", "--out", "again", "--no-plots")
    assert holds(load("again/report.json"), load(folder / "report.json"))


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_a_stored_suite_still_passes_its_stored_baseline(folder):
    sweep(folder / "suite.json")
    assert "PASSED" in milne("check", "out", "--baseline", folder / "baseline.json").stdout
