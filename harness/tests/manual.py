"""Reads the code blocks of a page of the manual. docs/CONTRIBUTING.md describes the markers."""
import re
from dataclasses import dataclass

BLOCK = re.compile(r"^((?:<!--.*-->\n)*)```(\w*)\n((?:.*\n)*?)```$", re.MULTILINE)
MARKER = re.compile(r"<!-- (\w+)(?:: (.*?))? -->")


@dataclass
class Block:
    line: int
    language: str
    markers: dict
    text: str


def blocks_of(page):
    text = page.read_text(encoding="utf-8")
    blocks = [Block(text.count("\n", 0, found.start(2)) + 1, found[2],
                    dict(MARKER.findall(found[1])), found[3]) for found in BLOCK.finditer(text)]
    assert text.count("```") == 2 * len(blocks), f"{page} has a block that is indented or open"
    return blocks


def squeezed(text):
    """The lines that are not empty, with each run of spaces as one."""
    return [" ".join(line.split()) for line in text.splitlines() if line.strip()]


def first_line_absent(expected, output):
    """The expected lines must appear in this order; "..." in one matches anything."""
    lines = iter(squeezed(output))
    for wanted in squeezed(expected):
        pattern = ".*".join(map(re.escape, wanted.split("...")))
        if wanted != "..." and not any(re.fullmatch(pattern, line) for line in lines):
            return wanted
    return None
