"""The wording of --help."""
import re

from support import milne


def test_summaries_are_lower_case_in_the_list_and_sentences_in_their_own_help():
    listed = milne("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    summaries = dict(re.findall(r"^ +(\w+) +(.*)", listed, re.MULTILINE))
    assert {"check", "report", "new"} < set(summaries)
    for command, summary in summaries.items():
        assert summary[0].islower()
        text = milne(command, "--help").stdout
        assert text.startswith(f"{summary[0].upper()}{summary[1:]}.\n")
        assert all(line.count("may be repeated") <= 1 for line in text.splitlines())
