"""The solvers in solvers/, and a problem whose answer needs no reference."""
import json
import shlex
import subprocess
import sys
import time
from pathlib import Path

from support import BUILD, MILNE, ROOT

SCRIPT = ROOT / "harness/tests/solvers/scripted.py"
UNRULY = BUILD / "tests/libunruly.so"
CLEAR = ["--albedo", "0", "--thickness", "1"]


def scripted(name="scripted", script=SCRIPT):
    return ["--exec", shlex.join([sys.executable, "-S", str(script), name])]


def process(options, sizes="16,32,64"):
    return [*CLEAR, *scripted(), "--solver", f"scripted:{options}", "--sizes", sizes]


def plugin(options, sizes="16,32,64"):
    return [*CLEAR, "--plugin", UNRULY, "--solver", f"unruly:{options}", "--sizes", sizes]


def take_calls(path="calls"):
    """The requests logged under CALLS since the last time."""
    log = Path(path)
    lines = log.read_text().splitlines() if log.exists() else []
    log.write_text("")
    return [json.loads(line) for line in lines]


def start(*arguments, **options):
    """An untimed sweep into `out`, in the background."""
    command = [MILNE, "run", *arguments, "--out", "out", "--no-timing", "--no-plots"]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                            **options)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def outcomes(report):
    """The runs without what depends on the machine."""
    keys = "solver", "case", "size", "unknowns", "status", "error"
    return [[run[key] for key in keys] for run in report["runs"]]
