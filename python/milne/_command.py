"""Calls of the command, which does all of the judging."""
from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ._native import COMMAND, require_command

PathLike = str | os.PathLike[str]

FAILED_CHECK = 1
BAD_INPUT = 2


@dataclass(frozen=True)
class Outcome:
    failed: bool  # Whether a run or a check did.
    output: str
    notices: list[str]


def flags(**values: object) -> list[str]:
    """--name=value for each value, --name for each that is True, and nothing for None or False."""
    return [f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
            for name, value in values.items() if value is not None and value is not False]


def path_text(path: PathLike | None) -> str | None:
    return None if path is None else os.path.abspath(os.path.expanduser(path))


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="milne-") as folder:
        yield Path(folder)


class Call:
    """The command while it runs. It does not outlive the `with` block, even after Ctrl-C."""

    def __init__(self, *arguments: PathLike, **variables: str) -> None:
        require_command()
        self._files = [tempfile.TemporaryFile() for _ in range(2)]
        self.process = subprocess.Popen(
            [COMMAND, *arguments], stdin=subprocess.DEVNULL, stdout=self._files[0],
            stderr=self._files[1], env={**os.environ, **variables})

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        self.process.send_signal(signal.SIGCONT)
        self.process.wait()
        for file in self._files:
            file.close()

    def outcome(self, scratch: Path | None = None) -> Outcome:
        """Waits for the end. Messages lose the name of the scratch folder, which is ours."""
        status = self.process.wait()
        if status == -signal.SIGINT:
            raise KeyboardInterrupt
        for file in self._files:
            file.seek(0)
        output, log = (file.read().decode(errors="replace") for file in self._files)
        if scratch is not None:
            output, log = (text.replace(f"{scratch}/", "") for text in (output, log))
        notices = [notice.strip() for notice in f"\n{log}".split("\nmilne: ") if notice.strip()]
        if status == BAD_INPUT and notices:
            raise ValueError(notices[-1])
        if status not in (0, FAILED_CHECK):
            raise RuntimeError(f"the command ended with status {status}. {log}".strip())
        return Outcome(status == FAILED_CHECK, output, notices)


def call(*arguments: PathLike, scratch: Path | None = None) -> Outcome:
    with Call(*arguments) as running:
        return running.outcome(scratch)
