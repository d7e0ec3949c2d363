"""No command replaces a user's file, drops finished runs, or leaves an old report to pass."""
import fcntl
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from contestants import CLEAR, process, scripted, start, take_calls, wait_until
from made_up import save, series
from support import MILNE, environment, load, milne, refusal, sweep

QUICK = [*CLEAR, "--solver", "nystrom", "--no-timing", "--no-plots", "--out", "out"]


def files():
    return {path: path.read_bytes() for path in Path("out").rglob("*") if path.is_file()}


def commands():
    Path("table").write_text("0 1\n1 1\n")
    save("part.json", series("s"))
    return {"run": ["run", *QUICK, "--sizes", 16, *scripted()],
            "score": ["score", "table", *CLEAR, "--no-plots", "--out", "out"],
            "merge": ["merge", "part.json", "--no-plots", "--out", "out"],
            "report": ["report", "part.json", "--no-plots", "--out", "out"]}


@pytest.mark.parametrize("command, name", [
    *((command, name) for command in ("run", "score", "merge", "report")
      for name in ("index.html", "plots/overview.svg", "tables/convergence.csv")),
    ("run", "report.json"), ("score", "report.json"), ("merge", "report.json"),
    ("run", "journal.jsonl"), ("run", "unfinished")])
def test_a_folder_with_the_user_s_own_files_is_refused_before_anything_runs(command, name):
    path = Path("out", name)
    path.parent.mkdir(parents=True)
    path.write_text('{"mine": 1}')
    assert "would be written over" in refusal(*commands()[command], env=environment(CALLS="calls"))
    assert files() == {path: b'{"mine": 1}'} and take_calls() == []


def test_a_table_that_the_user_has_edited_is_kept():
    milne(*commands()["report"])
    Path("out/tables/convergence.tex").write_text("mine")
    assert "kept as out/tables/convergence.tex.kept" in milne(*commands()["report"]).stderr
    assert Path("out/tables/convergence.tex.kept").read_text() == "mine"
    assert "kept" not in milne(*commands()["report"]).stderr


@pytest.mark.parametrize("command", ["run", "merge"])
def test_an_earlier_sweep_is_kept_and_can_be_resumed(command):
    earlier = sweep(*process("order=2"))
    place = re.search(r"kept in (.*)", milne(*commands()[command]).stderr)[1]
    assert load(f"{place}/report.json") == earlier
    again = milne("run", *process("order=2"), "--no-timing", "--no-plots", "--resume",
                  "--out", place if command == "run" else "out")
    assert "3 of 3 runs done already" in again.stderr


def test_the_runs_of_a_sweep_that_never_finished_are_kept_too():
    Path("wait").touch()
    running = start(*process("wait_at=64"), env=environment(CALLS="calls"))
    wait_until(lambda: Path("calls").exists() and '"size": 64' in Path("calls").read_text())
    running.kill()
    running.wait()
    Path("wait").unlink()
    place = re.search(r"kept in (.*)", milne("run", *QUICK, "--sizes", 16).stderr)[1]
    for _ in range(2):
        milne("run", *QUICK, "--sizes", 16)
    assert Path(place, "journal.jsonl").read_text().count('"run"') == 2


def test_what_is_kept_stays_bounded_and_quick_trials_never_push_out_a_long_sweep():
    long = sweep(*process("order=2"))
    for size in range(16, 28):
        milne("run", *QUICK, "--sizes", size)
    assert len(os.listdir("out/earlier")) == 8
    assert long in [load(path) for path in Path("out/earlier").glob("*/report.json")]
    milne("run", *QUICK, "--sizes", 27)
    names = set(files())
    assert "earlier" not in milne("run", *QUICK, "--sizes", 27).stderr and set(files()) == names


@pytest.mark.parametrize("command, mistake", [
    ("run", ["--plugin", "absent.so"]), ("run", ["--no-such-flag"]), ("score", ["absent"]),
    ("score", ["--scale"]), ("merge", ["absent"])])
def test_a_report_that_a_failed_command_was_to_replace_does_not_pass(command, mistake):
    words = commands()[command]
    gate = ["check", "out", "--baseline", "base.json"]
    milne(*words)
    milne(*gate, "--accept")
    refusal(*words, *mistake)
    assert "out of date" in refusal(*gate) and "out of date" in refusal(*gate, "--accept")
    assert "out of date" in refusal("merge", "out", "--out", "fresh")
    milne(*words)
    milne(*gate)


def test_a_command_that_was_never_to_replace_a_report_leaves_it_current():
    milne("run", *QUICK, "--sizes", "16,32", "--shard", "1/2")
    refusal("run", *QUICK, "--sizes", "16,32", "--shard", "2/2")
    refusal(*commands()["score"])
    refusal("merge", "out", "--out", "out")
    milne("check", "out", "--baseline", "out")


@pytest.mark.parametrize("command", ["report", "score", "merge"])
def test_every_command_that_writes_a_folder_takes_its_lock(command):
    milne(*commands()[command])
    with open("out/.lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "'out' is in use" in refusal(*commands()[command])


@pytest.mark.parametrize("flags", [
    "--baseline new.json --accept --junit ./new.json",
    "--baseline out/report.json --accept", "--baseline out/report.json --accept --force",
    "--baseline now.json --junit out/report.json",
    "--baseline now.json --markdown out/journal.jsonl",
    "--baseline now.json --junit both --markdown both"])
def test_the_gate_writes_over_no_report_and_none_of_its_own_files(flags):
    milne("run", *QUICK, "--sizes", 16)
    before = files()
    assert "would overwrite" in refusal("check", save("now.json", series("s")), *flags.split())
    assert files() == before and sorted(os.listdir()) == ["now.json", "out"]


def test_a_summary_sent_to_a_redirected_stream_is_added_to_it():
    gate = [MILNE, "check", save("now.json", series("s")), "--baseline", "now.json"]
    Path("log").write_text("earlier\n")
    with open("log", "a") as log:
        subprocess.run([*gate, "--markdown", "/dev/stdout"], stdout=log, check=True)
    text = Path("log").read_text()
    assert text.startswith("earlier\n") and "## Accuracy gate" in text and "PASSED" in text


def test_the_gate_s_files_are_written_though_its_output_is_closed():
    runs = [row for i in range(500) for row in series("s", f"case{i}")]
    reader, writer = os.pipe()
    os.close(reader)
    subprocess.run([MILNE, "check", save("now.json", runs[:1]), "--baseline",
                    save("base.json", runs), "--all", "--junit", "out.xml"], stdout=writer)
    os.close(writer)
    assert Path("out.xml").read_text().endswith("</testsuites>\n")


def test_a_suite_with_too_many_solvers_is_refused_by_the_limit():
    Path("suite.json").write_text(json.dumps({
        "schema_version": 1, "sizes": [16], "solvers": [f"s:x={i}" for i in range(500_001)],
        "cases": [{"name": "unit", "albedo": 0.5, "thickness": 1}]}))
    assert "500001 runs, and the limit is 500000" in refusal("run", "suite.json")
