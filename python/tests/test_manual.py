"""The examples of docs/python.md run, in order, and print what the page says."""
import doctest
import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs/python.md"


def test_the_examples_of_the_page_run():
    names, runner = {}, doctest.DocTestRunner()
    blocks = re.findall(r"^```(python|pycon)\n(.*?)^```$", PAGE.read_text("utf-8"), re.M | re.S)
    for language, text in blocks:
        if language == "python":
            exec(text, names)
            continue
        session = doctest.DocTestParser().get_doctest(text, {}, PAGE.name, None, 0)
        session.globs = names
        assert runner.run(session, clear_globs=False).failed == 0
    names["test_the_order_is_two"]()
