"""Finished runs survive whatever stops a sweep."""
import resource
import shutil
import signal
from pathlib import Path

import pytest

from contestants import (CLEAR, SCRIPT, UNRULY, outcomes, process, scripted, start, take_calls,
                         wait_until)
from support import environment, load, milne, refusal, sweep

LOGGED = environment(CALLS="calls")
SIZES = [*CLEAR, "--sizes", "16,32,64"]


def rerun_by(*arguments, **options):
    """The runs that resuming does."""
    take_calls()
    sweep(*arguments, "--resume", env=LOGGED, **options)
    return sorted({(call["name"], call["size"]) for call in take_calls()})


def stuck_at_size_64():
    Path("wait").touch()
    running = start(*process("wait_at=64"), env=LOGGED)
    wait_until(lambda: Path("calls").exists() and '"size": 64' in Path("calls").read_text())
    return running


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_sweep_keeps_its_runs_and_the_earlier_report(stop):
    earlier = sweep(*process("order=1"))
    running = stuck_at_size_64()
    running.send_signal(stop)
    assert running.wait() == -stop
    assert ("--resume" in running.stderr.read()) == (stop != signal.SIGKILL)
    assert load("out/report.json") == earlier
    assert "out of date" in refusal("check", "out", "--baseline", "out/report.json")
    Path("wait").unlink()
    assert rerun_by(*process("wait_at=64")) == [("scripted", 64)]
    assert milne("check", "out", "--baseline", "out/report.json").stderr == ""
    resumed, clean = load("out/report.json"), sweep(*process("wait_at=64"), out="clean")
    assert outcomes(resumed) == outcomes(clean) and resumed["series"] == clean["series"]


def test_a_second_sweep_aimed_at_a_folder_is_refused():
    running = stuck_at_size_64()
    assert "'out' is in use" in refusal("run", *process("order=1"), "--out", "out")
    Path("wait").unlink()
    assert running.wait() == 0
    assert len(load("out/report.json")["runs"]) == 3


def test_a_full_disk_loses_nothing():
    earlier = sweep(*process("order=1", sizes="8"))
    room = Path("out/journal.jsonl").stat().st_size * 2 + 500
    done = milne("run", *process("order=2"), "--no-timing", "--out", "out", status=2,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert "journal.jsonl" in done.stderr and "--resume" in done.stderr
    assert load("out/report.json") == earlier
    assert rerun_by(*process("order=2")) == [("scripted", 32), ("scripted", 64)]
    assert rerun_by(*process("order=2")) == []


def test_only_what_is_new_runs_whatever_the_order_of_the_solvers():
    sweep(*SIZES, *scripted("a"), *scripted("b"))
    assert rerun_by(*SIZES, *scripted("b"), *scripted("a")) == []
    assert rerun_by(*CLEAR, "--sizes", "32,48", *scripted("a"), *scripted("c")) == [
        ("a", 48), ("c", 32), ("c", 48)]
    assert len(load("out/report.json")["runs"]) == 4


def test_an_edited_script_runs_again():
    shutil.copy(SCRIPT, "my solver.py")
    solvers = [*SIZES, *scripted("a", "my solver.py"), *scripted("b")]
    sweep(*solvers)
    Path("my solver.py").write_text(SCRIPT.read_text().replace('"order", 2', '"order", 3'))
    assert rerun_by(*solvers) == [("a", 16), ("a", 32), ("a", 64)]
    assert outcomes(load("out/report.json")) == outcomes(sweep(*solvers, out="clean"))


def test_a_file_that_the_solver_writes_is_not_taken_for_its_code():
    Path("calls").touch()
    Path("settings").write_text("1")
    solver = [*SIZES, "--exec", scripted()[1] + " calls settings 2>>log"]
    sweep(*solver, env=LOGGED)
    assert rerun_by(*solver) == []
    Path("settings").write_text("2")
    assert len(rerun_by(*solver)) == 3


def test_a_rebuilt_plugin_runs_again():
    def resumed():
        return milne("run", *SIZES, "--plugin", "mine.so", "--solver", "nystrom", "--resume",
                     "--no-timing", "--no-plots").stderr
    shutil.copy(UNRULY, "mine.so")
    assert "0 of 6" in resumed() and "6 of 6" in resumed()
    Path("mine.so").write_bytes(UNRULY.read_bytes() + b"\0")
    assert "3 of 6" in resumed()


def test_a_changed_problem_or_a_wish_for_timings_runs_again():
    sweep(*SIZES, *scripted())
    assert len(rerun_by("--albedo", 0, "--thickness", 2, "--sizes", 16, *scripted())) == 1
    assert len(set(rerun_by(*SIZES, *scripted(), timing=True))) == 3


def test_a_timeout_stands_until_the_limit_changes():
    Path("wait").touch()
    sweep(*process("wait_at=32"), "--timeout", 1, status=1)
    Path("wait").unlink()
    assert rerun_by(*process("wait_at=32"), "--timeout", 1, status=1) == []
    assert rerun_by(*process("wait_at=32")) == [("scripted", 32), ("scripted", 64)]


def test_without_resume_everything_runs_and_the_journal_does_not_grow():
    for _ in range(3):
        sweep(*process("order=2"), env=LOGGED)
    assert len([call for call in take_calls() if len(call["depths"]) < 400]) == 9
    assert Path("out/journal.jsonl").read_text().count('"run"') == 3
    assert rerun_by(*process("order=2")) == []


@pytest.mark.parametrize("how, again", [("terminated", [("scripted", 32)]), ("abort", [])])
def test_a_solver_that_was_killed_from_outside_runs_again(how, again):
    solver = process(f"how={how},at=32")
    assert sweep(*solver, status=1)["runs"][1]["status"] == "crashed"
    assert rerun_by(*solver, status=1) == again


def test_the_journal_does_not_grow_while_a_script_is_edited_and_resumed():
    for version in range(3):
        Path("mine.py").write_text(f"{SCRIPT.read_text()}# version {version}\n")
        assert len(rerun_by(*SIZES, *scripted("a", "mine.py"))) == 3
    assert Path("out/journal.jsonl").read_text().count("\n") == 4
