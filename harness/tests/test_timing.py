"""What the clock covers. The margins are wide, as the machine may be busy."""
import statistics

import pytest

from contestants import CLEAR, plugin, process, scripted
from support import environment, sweep


def seconds_of(*arguments, **options):
    return [run["seconds"] for run in sweep(*arguments, timing=True, **options)["runs"]]


@pytest.mark.parametrize("solver", [plugin("how=thread", sizes="32"),
                                    process("sleep=0.05", sizes="32")])
def test_time_in_another_thread_or_process_counts(solver):
    assert 0.05 <= seconds_of(*solver)[0]["median"] < 0.5


@pytest.mark.parametrize("place", [0, 1])
def test_a_slow_first_call_does_not_count(place):
    solvers = ["nystrom"]
    solvers.insert(place, "scripted:first=1,sleep=0.01")
    seconds = seconds_of(*CLEAR, *scripted(), "--sizes", 16, *(f"--solver={s}" for s in solvers))
    assert all(0.01 <= repetition < 0.3 for repetition in seconds[place]["repetitions"])


def test_start_up_is_neither_timed_nor_held_to_the_limit_of_a_call():
    command = "sleep 2; " + scripted()[1]
    seconds = seconds_of(*CLEAR, "--exec", command, "--sizes", 16, "--timeout", 1.5)
    assert seconds[0]["median"] < 0.5


def test_the_limit_is_for_one_call_and_not_for_all_repetitions():
    seconds = seconds_of(*process("first=0.6,sleep=0.6", sizes="16"), "--timeout", 2)
    assert sum(seconds[0]["repetitions"]) + 0.6 > 2


def test_a_process_s_own_time_stands_beside_the_round_trip():
    seconds = seconds_of(*process("claim=123", sizes="16"))[0]
    assert seconds["reported"] == 123
    assert seconds["measured"] == "round-trip" and seconds["median"] < 1


def test_the_median_and_spread_are_those_of_the_repetitions():
    seconds = seconds_of(*CLEAR, "--solver", "nystrom", "--sizes", 16)[0]
    assert len(seconds["repetitions"]) >= 3 and seconds["measured"] == "call"
    assert seconds["median"] == statistics.median(seconds["repetitions"])
    assert seconds["stddev"] == pytest.approx(statistics.stdev(seconds["repetitions"]), rel=1e-6)
    assert seconds["solve"] + seconds["evaluate"] == pytest.approx(seconds["median"], rel=1e-12)


def test_google_benchmark_s_variables_change_nothing(tmp_path):
    meddling = environment(BENCHMARK_FILTER="nothing", BENCHMARK_REPETITIONS="1",
                           BENCHMARK_LIST_TESTS="true", BENCHMARK_OUT="stray.json",
                           BENCHMARK_REPORT_AGGREGATES_ONLY="true",
                           BENCHMARK_DISPLAY_AGGREGATES_ONLY="true")
    seconds = seconds_of(*plugin("how=well", sizes="16"), env=meddling)[0]
    assert len(seconds["repetitions"]) >= 3 and not (tmp_path / "stray.json").exists()


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_report_says_when_timings_shared_the_machine(jobs):
    report = sweep(*plugin("how=well"), "--jobs", jobs, timing=True)
    assert report["context"]["shared_load"] == (jobs > 1)
    assert {run["seconds"]["shared_load"] for run in report["runs"]} == {jobs > 1}
