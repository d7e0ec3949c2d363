"""A solver that misbehaves costs its own run and nothing else."""
import json
import signal
import sys
import time
from pathlib import Path

import pytest

from contestants import (CLEAR, UNRULY, plugin, process, scripted, start, take_calls, wait_until)
from support import BUILD, environment, milne, refusal, sweep


def statuses(report):
    return [run["status"] for run in report["runs"]]


def survivors(pids):
    return [pid for pid in pids if Path(f"/proc/{pid}").exists()]


@pytest.mark.parametrize("how, status, cause", [
    ("abort", "crashed", "signal 6"),
    ("exit", "crashed", "exited with status 0"),
    ("raise", "crashed", "the matrix is singular"),
    ("nan", "non-finite", "depth 1 "),
    ("-inf", "non-finite", "depth 1 "),
    ("short", "error", "values for"),
    ("twice", "error", "more than one line"),
    ("malformed", "error", "not valid JSON"),
    ("nested", "error", "nests deeper"),
    ("endless", "error", "16 MiB"),
    ("error", "error", "because I say so"),
    ("valeus", "error", "has no 'values'"),
    ("hog", "out-of-memory", "300 MiB"),
])
def test_a_process_that_fails_costs_one_run(how, status, cause):
    report = sweep(*process(f"how={how},at=32"), "--memory", 300, status=1)
    assert statuses(report) == ["ok", status, "ok"]
    failed = report["runs"][1]
    assert cause in failed["message"] and "last words" in failed["message"]
    assert failed["error"] is None and failed["seconds"] is None
    assert report["runs"][2]["error"]["max"] == 64 ** -2


@pytest.mark.parametrize("how, status, cause", [
    ("abort", "crashed", "signal 6"),
    ("kill", "crashed", "signal 4"),
    ("exit", "crashed", "exited with status 0"),
    ("throw", "error", "the matrix is singular"),
    ("nan", "non-finite", "not finite"),
    ("short", "error", "set only"),
    ("overrun", "error", "wrote more"),
    ("fail", "error", 'a "quote", a \\, \x1b[31m and \ufffd\ufffd'),
    ("hog", "out-of-memory", "300 MiB"),
])
def test_a_plugin_that_fails_costs_one_run(how, status, cause):
    report = sweep(*plugin(f"how={how}"), "--memory", 300, status=1)
    assert statuses(report) == ["ok", status, "ok"]
    assert cause in report["runs"][1]["message"] and "last words" in report["runs"][1]["message"]
    assert report["runs"][2]["error"]["max"] == 64 ** -2
    assert report["runs"][2]["counters"] == {"iterations": 7}


@pytest.mark.parametrize("solver", [plugin("how=decline"), process("how=unsupported,at=32")])
def test_declining_is_no_failure(solver):
    assert statuses(sweep(*solver)) == ["ok", "unsupported", "ok"]


def test_any_bytes_in_a_message_leave_the_report_strict():
    message = sweep(*process("how=rude", sizes="16"), status=1)["runs"][0]["message"]
    assert message.startswith('a "quote", a \\, \x1b[31m and \ufffd\ufffd')


@pytest.mark.parametrize("solver", [process("how=hang,at=32"), process("how=babble,at=32"),
                                    plugin("how=loop")])
def test_the_sizes_after_a_timeout_are_not_run(solver):
    report = sweep(*solver, "--timeout", 1, status=1, env=environment(CALLS="calls"))
    assert statuses(report) == ["ok", "timeout", "timeout"]
    assert "not run" in report["runs"][2]["message"]
    assert len(report["runs"][1]["message"]) < 2000
    assert 64 not in [call["size"] for call in take_calls()]


def test_time_spent_suspended_is_not_the_solver_s():
    Path("wait").touch()
    running = start(*process("wait_at=16", sizes="16"), "--timeout", "3",
                    env=environment(CALLS="calls"))
    wait_until(Path("calls").exists)
    running.send_signal(signal.SIGSTOP)
    time.sleep(3.5)
    running.send_signal(signal.SIGCONT)
    time.sleep(0.2)
    Path("wait").unlink()
    assert running.wait() == 0


def test_a_failure_during_timing_fails_the_run():
    report = sweep(*process("how=nan,after=3", sizes="16"), timing=True, status=1)
    assert statuses(report) == ["non-finite"]


def test_a_long_log_on_both_streams_is_drained():
    assert statuses(sweep(*process("chatter=5000"))) == ["ok"] * 3


@pytest.mark.parametrize("options, status", [("", 0), (",how=hang", 1), (",how=abort", 1)])
def test_no_grandchild_outlives_the_sweep(options, status):
    sweep(*process("pids=pids" + options), "--timeout", 2, status=status)
    pids = Path("pids").read_text().split()
    assert pids and survivors(pids) == []


def test_what_a_plugin_forks_does_not_outlive_the_sweep():
    library = Path("unruly.so").resolve()
    library.symlink_to(UNRULY)
    sweep(*CLEAR, "--plugin", library, "--solver", "unruly:how=fork", "--sizes", 32, "--timeout", 1,
          status=1)
    for command_line in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            assert bytes(library) not in command_line.read_bytes()
        except OSError:
            continue


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_no_process_outlives_a_sweep_that_is_killed(stop):
    running = start(*process("pids=pids,how=hang"))
    wait_until(lambda: Path("pids").exists() and Path("pids").read_text().endswith("\n"))
    pids = Path("pids").read_text().split()
    assert survivors(pids) == pids
    running.send_signal(stop)
    assert running.wait() == -stop
    wait_until(lambda: survivors(pids) == [])


def test_peak_memory_is_each_run_s_own():
    report = sweep(*process("mebibytes=100", sizes="1,2"), "--solver", "scripted")
    one, two, none, _ = (run["peak_memory_bytes"] / 2 ** 20 for run in report["runs"])
    assert 100 < one < 150 and 200 < two < 250 and none < 50


def greeter(greeting):
    Path("greeting").write_text(json.dumps(greeting) + "\n")
    return ["--exec", "cat greeting -"]


@pytest.mark.parametrize("arguments, cause", [
    (["--plugin", "absent.so"], "No such file"),
    (["--plugin", BUILD / "lib/libmilne.so"], "milne_plugin()"),
    (["--plugin", __file__], "ELF"),
    (["--plugin", UNRULY, "--plugin", UNRULY], "'unruly' is a duplicate"),
    (["--exec", "no-such-program"], "not found"),
    (["--exec", f"{sys.executable} absent.py"], "absent.py"),
    (scripted("nystrom"), "'nystrom' is a duplicate"),
    (scripted(""), "its name is ''"),
])
def test_a_solver_that_cannot_start_is_refused_before_the_sweep(arguments, cause):
    assert cause in refusal("run", *arguments)
    assert not Path("milne-results").exists()


def test_another_version_of_an_interface_is_refused():
    newer = environment(UNRULY_IS_NEWER="1")
    assert "interface version 99" in refusal("run", "--plugin", UNRULY, env=newer)
    assert "protocol is 2" in refusal("run", *greeter({"protocol": 2, "name": "next"}))


def test_a_suite_file_cannot_name_code():
    case = {"name": "`touch ran`", "albedo": 0, "thickness": 1}
    for extra in {"exec": "touch ran"}, {"plugin": str(UNRULY)}, {"solvers": [str(UNRULY)]}:
        Path("suite.json").write_text(json.dumps({"schema_version": 1, "cases": [case], **extra}))
        assert "unknown" in refusal("run", "suite.json")
    assert not Path("ran").exists()


def test_pages_that_forked_children_share_count_once():
    run, = sweep(*process("forks=5", sizes="16"), "--memory", 400, "--no-search")["runs"]
    assert run["status"] == "ok" and 100 << 20 < run["peak_memory_bytes"] < 200 << 20


def test_the_terminal_shows_the_cause_of_a_crash_in_a_long_log():
    text = milne("run", *process("how=backtrace", sizes="16"), "--no-plots", status=1).stdout
    words = " ".join(text.split())
    assert "exited with status 1 before its reply" in words
    assert "Fortran runtime error: Index 9 is out of bounds" in words
