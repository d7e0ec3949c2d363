"""What the clock covers. A busy machine lengthens any time, so none is bounded from above."""
import statistics

import pytest

from contestants import CLEAR, plugin, process, scripted
from support import environment, sweep


def seconds_of(*arguments, **options):
    return [run["seconds"] for run in sweep(*arguments, timing=True, **options)["runs"]]


@pytest.mark.parametrize("solver", [plugin("how=thread", sizes="32"),
                                    process("sleep=0.05", sizes="32")])
def test_time_in_another_thread_or_process_counts(solver):
    assert 0.05 <= seconds_of(*solver)[0]["median"]


def test_the_first_call_is_not_among_the_repetitions():
    seconds = seconds_of(*process("claim=calls,sleep=0.01", sizes="16"))[0]
    # The solver claims the count of its earlier calls as its time.
    count = len(seconds["repetitions"])
    assert seconds["iterations"] == 1 and seconds["reported"] >= (1 + count) / 2


def test_start_up_is_not_held_to_the_limit_of_a_call():
    command = "sleep 4; " + scripted()[1]
    assert seconds_of(*CLEAR, "--exec", command, "--sizes", 16, "--timeout", 3)[0]["median"] > 0


def test_the_limit_is_for_one_call_and_not_for_all_repetitions():
    seconds = seconds_of(*process("first=1,sleep=1", sizes="16"), "--timeout", 3.5)
    assert sum(seconds[0]["repetitions"]) + 1 > 3.5


def test_a_process_s_own_time_stands_beside_the_round_trip():
    seconds = seconds_of(*process("claim=123", sizes="16"))[0]
    assert seconds["reported"] == 123
    assert seconds["measured"] == "round-trip" and seconds["median"] != 123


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


def test_every_repetition_lasts_at_least_four_milliseconds():
    for seconds in seconds_of("--case", "unit", "--sizes", "16,32,64", "--no-search"):
        assert min(seconds["repetitions"]) * seconds["iterations"] >= 0.004
