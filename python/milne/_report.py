"""A report.json, as an object. Every figure in it comes from the command."""
from __future__ import annotations

import contextlib
import html
import importlib
import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ._command import PathLike, call, flags, path_text, scratch_folder
from ._native import WHY_NO_COMMAND

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

_SCHEMA_VERSION = 1


class Report:
    """The results of a sweep, from `milne.run` or `Report.load`. Print it for the summary.

    `data` is the content of report.json, which docs/formats.md describes.
    """

    def __init__(self, text: bytes, summary: str) -> None:
        self._text = text
        self._summary = summary.rstrip()
        self.data: dict[str, Any] = json.loads(text)

    @classmethod
    def load(cls, path: PathLike) -> Report:
        """Reads a report.json or a baseline, or the report in a folder."""
        file = Path(path_text(path) or "")
        summary = f"The report {file}"
        if not WHY_NO_COMMAND:
            with scratch_folder() as scratch:
                summary = call("report", file, *flags(out=scratch, no_plots=True)).output
        report = cls((file / "report.json" if file.is_dir() else file).read_bytes(), summary)
        if WHY_NO_COMMAND and not (isinstance(report.data, dict) and "runs" in report.data
                                   and report.data.get("schema_version") == _SCHEMA_VERSION):
            raise ValueError(f"{file} is not a report that this version of Milne reads")
        return report

    def order(self, solver: str | None = None, case: str | None = None) -> float:
        """The order of convergence, or NaN where the series has none, as when it has stalled.

        Leave out the solver or the case where the report has only one.
        """
        order = self.series(solver, case).get("order")
        return math.nan if order is None else float(order)

    def series(self, solver: str | None = None, case: str | None = None) -> dict[str, Any]:
        """What the report says of one solver on one case: "order", "behaviour", and its "runs"."""
        key = {"solver": self._one("solver", solver), "case": self._one("case", case)}
        found = next(iter(_matching(self.data.get("series", []), key)), key)
        return {**found, "runs": _matching(self.data["runs"], key)}

    def table(self) -> str:
        """The convergence table: each run's errors, with the rate from one size to the next."""
        with self._on_disk() as file:
            call("report", file, *flags(out=file.parent / "page", no_plots=True))
            return (file.parent / "page/tables/convergence.txt").read_text(encoding="utf-8")

    def save(self, folder: PathLike) -> None:
        """Writes report.json into a folder that has none, for `milne check` and `milne report`."""
        file = Path(path_text(folder) or "", "report.json")
        file.parent.mkdir(parents=True, exist_ok=True)
        try:
            with file.open("xb") as saved:
                saved.write(self._text)
        except FileExistsError:
            if file.read_bytes() != self._text:
                raise ValueError(f"{file} holds another report; give another folder") from None

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each run, with its case's problem and its series' order and behaviour.

        Nested keys are joined, so the usual columns are `error_max` and `seconds_median`.
        """
        about_case = {case["name"]: _without(case, "name") for case in self.data["cases"]}
        about_series = {(series["solver"], series["case"]): _without(series, "profile")
                        for series in self.data.get("series", [])}
        rows = [{"solver": run["solver"], "case": run["case"], **about_case.get(run["case"], {}),
                 **about_series.get((run["solver"], run["case"]), {}),
                 # So that the columns are there even if no run has them.
                 **run, "error": {"max": math.nan} | (run.get("error") or {}),
                 "seconds": {"median": math.nan} | (run.get("seconds") or {})}
                for run in self.data["runs"]]
        frame: pandas.DataFrame = _optional("pandas").json_normalize(rows, sep="_")
        return frame.astype({name: float for name in ("thickness", "order") if name in frame})

    def plot(self, case: str | None = None, *,
             x: Literal["unknowns", "seconds", "depth"] | None = None,
             ax: Axes | None = None) -> Any:
        """Draws each solver's error against its unknowns, or else its time or the depth.

        For one case it returns the matplotlib axes, which are `ax` if that is given. For several it
        makes a panel for each, and returns an array of axes. Each line has its solver's label.
        """
        _optional("matplotlib")
        from ._plot import plot
        one = case is not None or ax is not None
        return plot(self.data, [self._one("case", case)] if one else self._names("case"), x, ax)

    def __repr__(self) -> str:
        return self._summary

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre; overflow-x: auto">{html.escape(repr(self))}</pre>'

    def _names(self, kind: str) -> list[str]:
        return list(dict.fromkeys(run[kind] for run in self.data["runs"]))

    def _one(self, kind: str, wanted: str | None) -> str:
        names = self._names(kind)
        if wanted in names:
            return str(wanted)
        # As in the command's filters, a solver's name also stands for it with its options.
        found = [name for name in names
                 if wanted is None or (kind == "solver" and name.startswith(f"{wanted}:"))]
        if len(found) != 1:
            fault = f"name a {kind}" if wanted is None else f"the {kind} is {wanted!r}"
            raise ValueError(f"{fault}; it must be one of {', '.join(map(repr, found or names))}")
        return found[0]

    @contextlib.contextmanager
    def _on_disk(self, **changes: object) -> Iterator[Path]:
        with scratch_folder() as scratch:
            file = scratch / "report.json"
            file.write_bytes(json.dumps(self.data | changes).encode() if changes else self._text)
            yield file


def _matching(records: list[dict[str, Any]], key: dict[str, str]) -> list[dict[str, Any]]:
    return [record for record in records if key.items() <= record.items()]


def _without(record: dict[str, Any], key: str) -> dict[str, Any]:
    return {name: value for name, value in record.items() if name != key}


def _optional(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ModuleNotFoundError as error:
        raise ImportError(f"this needs {package}; run 'pip install {package}'") from error
