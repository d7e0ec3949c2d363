"""Runs each test in an empty folder, and tells CTest when a tool was missing."""
import pytest

SKIPPED = 77


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pytest_sessionfinish(session, exitstatus):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if exitstatus == pytest.ExitCode.OK and reporter.stats.get("skipped"):
        session.exitstatus = SKIPPED
        for report in reporter.stats["skipped"]:
            reporter.write_line(f"\n{report.longrepr[2]}: {report.nodeid}")
