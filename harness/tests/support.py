"""What the tests of the built command share. Each test starts in an empty folder."""
import importlib.util
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
MILNE = Path(os.environ.get("MILNE", ROOT / "build/bin/milne"))
BUILD = MILNE.parents[1]


def environment(**changes):
    """This process's environment, with the built command first on PATH."""
    return {**os.environ, "PATH": f"{MILNE.parent}:{os.environ['PATH']}", **changes}


def milne(*arguments, status=0, timeout=300, **options):
    """Runs the command, requires its exit status, and returns the finished process."""
    done = subprocess.run([MILNE, *map(str, arguments)], capture_output=True, timeout=timeout,
                          encoding="utf-8", **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def refusal(*arguments, **options):
    """The one-line message with which the command refuses these arguments."""
    done = milne(*arguments, status=2, **options)
    assert done.stdout == ""
    assert done.stderr.startswith("milne: ") and done.stderr.count("\n") == 1, done.stderr
    return done.stderr


def load(path):
    """Reads strict JSON."""
    def refuse(word):
        raise ValueError(f"{path} holds a bare {word}")
    return json.loads(Path(path).read_text(encoding="utf-8"), parse_constant=refuse)


def sweep(*arguments, out="out", timing=False, **options):
    """The report of `milne run`, made without figures."""
    milne("run", *arguments, "--out", out, "--no-plots", *([] if timing else ["--no-timing"]),
          **options)
    return load(Path(out) / "report.json")


def need(*tools):
    """Skips the test where a tool is missing, or a Python module given as python:NAME. With
    MILNE_NO_SKIP set, that is a failure."""
    for tool in tools:
        find = importlib.util.find_spec if tool.startswith("python:") else shutil.which
        if find(tool.removeprefix("python:")) is None:
            (pytest.fail if os.environ.get("MILNE_NO_SKIP") else pytest.skip)(f"needs {tool}")
