"""What the tests of `milne score` share."""
import csv
import json
from pathlib import Path

from support import ROOT, milne


def known(name, **wanted):
    """Rows of the independent values whose columns read as `wanted`."""
    with open(ROOT / "reference/tests/data" / f"{name}.csv", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file)
                if all(row[key] == text for key, text in wanted.items())]
    assert rows
    return rows


def write(rows, header="", name="t.txt"):
    """Saves the rows with every digit, and returns the file's name."""
    lines = [header] * bool(header) + [" ".join(map(str, row)) for row in rows]
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


def score(*arguments, status=0):
    return json.loads(milne("score", *arguments, "--format", "json", status=status).stdout)


def notes(result):
    return {note["kind"]: note["text"] for note in result["notes"]}


def exact(*arguments):
    """The rows of `milne exact`, which has its own tests against independent values."""
    return [tuple(map(float, line.split(",")))
            for line in milne("exact", *arguments).stdout.splitlines()[1:]]
