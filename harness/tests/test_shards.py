"""A sweep in parts, and the parts joined."""
import collections
import json
import os
import subprocess
from pathlib import Path

import pytest

from contestants import CLEAR, SCRIPT, outcomes, scripted
from launchers import LOCAL_MPI
from support import MILNE, environment, load, milne, need, refusal, sweep

SWEEP = ["--solver", "nystrom", "--solver", "fast", "--sizes", "16,24,32"]
LAUNCHERS = "SLURM_", "OMPI_", "PMI_", "MV2_"


def parts(count, *more):
    return [sweep(*SWEEP, *more, "--shard", f"{i}/{count}", out=f"{i}of{count}")
            for i in range(1, count + 1)]


def merge(*reports):
    milne("merge", *reports, "--out", "whole", "--no-plots")
    return load("whole/report.json")


def launched(**variables):
    return {**{k: v for k, v in os.environ.items() if not k.startswith(LAUNCHERS)},
            **{name: str(value) for name, value in variables.items()}}


def assert_as_one_machine(merged):
    single = sweep(*SWEEP)
    assert outcomes(merged) == outcomes(single)
    for key in "series", "cases", "solvers":
        assert merged[key] == single[key]
    varying = {"date": 0, "threads": 0, "memory_limit_bytes": 0}
    assert {**merged["context"], **varying} == {**single["context"], **varying}


@pytest.mark.parametrize("count", [2, 3])
def test_parts_are_balanced_and_join_into_one_machine_s_report(count):
    shares = [collections.Counter((run["solver"], run["size"]) for run in part["runs"])
              for part in parts(count)]
    assert {sum(share.values()) for share in shares} == {42 // count}
    for kind in shares[0]:
        assert {share[kind] for share in shares} <= {7 // count, 7 // count + 1}
    assert_as_one_machine(merge(*(f"{i}of{count}/report.json" for i in range(count, 0, -1))))


def test_a_part_may_be_empty():
    assert [len(part["runs"]) for part in parts(7, "--case", "unit")] == [1] * 6 + [0]
    assert len(merge(*Path().glob("?of7"))["runs"]) == 6


def test_each_run_keeps_its_machine():
    second = parts(2)[1]
    second["machines"][0]["host"] = "elsewhere"
    Path("2of2/report.json").write_text(json.dumps(second))
    whole = merge("1of2", "2of2")
    hosts = [machine["host"] for machine in whole["machines"]]
    away = [run for run in whole["runs"] if hosts[run["machine"]] == "elsewhere"]
    assert outcomes({"runs": away}) == outcomes(second)


def test_missing_and_conflicting_parts_are_named():
    def refused(*reports):
        return refusal("merge", *reports, "--out", "whole")
    parts(3)
    sweep(*SWEEP, "--shard", "1/2", out="half")
    sweep(*SWEEP, "--case", "unit", "--shard", "3/3", out="other")
    assert "2 parts missing: 1/3, 3/3" in refused("2of3")
    assert "are both part 2/3" in refused("1of3", "2of3", "3of3", "2of3/report.json")
    assert "half is part 1/2" in refused("1of3", "half")
    assert "1of3 and other differ" in refused("1of3", "2of3", "other")
    assert not Path("whole").exists()


def test_parts_that_ran_different_versions_of_a_solver_conflict():
    for part in 1, 2:
        Path("mine.py").write_text(f"{SCRIPT.read_text()}# version {part}\n")
        sweep(*CLEAR, *scripted("mine", "mine.py"), "--shard", f"{part}/2", out=f"{part}of2")
    assert "versions of './mine.py'" in refusal("merge", "1of2", "2of2", "--out", "whole")


def test_a_part_does_not_replace_another():
    sweep(*SWEEP, "--shard", "1/2")
    assert "holds part 1/2" in refusal("run", *SWEEP, "--shard", "2/2", "--out", "out")


def array(task, first, last, count, step=1):
    values = {"ID": task, "MIN": first, "MAX": last, "COUNT": count, "STEP": step}
    return {f"SLURM_ARRAY_TASK_{name}": value for name, value in values.items()}


@pytest.mark.parametrize("variables, folder", [
    (array(0, 0, 3, 4), "shard-1-of-4"),
    ({**array(4, 1, 4, 4), "SLURM_PROCID": 0, "SLURM_NTASKS": 1}, "shard-4-of-4"),
    (array(20, 10, 30, 3, step=10), "shard-2-of-3"),
    (array(2, 0, 4, 3), "shard-2-of-3"),
    ({"SLURM_PROCID": 2, "SLURM_NTASKS": 5}, "shard-3-of-5"),
    ({**array(2, 1, 2, 2), "SLURM_PROCID": 0, "SLURM_NTASKS": 3}, "shard-4-of-6"),
    ({"PMI_RANK": 1, "PMI_SIZE": 2, "SLURM_PROCID": 0, "SLURM_NTASKS": 8}, "shard-2-of-2"),
])
def test_auto_takes_the_part_from_the_launcher(variables, folder):
    milne("run", *SWEEP, "--shard", "auto", "--no-timing", "--no-plots", "--out", "out",
          env=launched(**variables))
    assert os.listdir("out") == [folder]


@pytest.mark.parametrize("shard, variables, message", [
    ("0/2", {}, "the part is '0'; it must be a whole number from 1 to 2"),
    ("3/2", {}, "the part is '3'"),
    ("2", {}, "it must be I/N"),
    ("auto", {}, "found no Slurm array"),
    ("auto", array(3, 1, 7, 3), "not evenly spaced"),
    ("auto", array(3, 3, 3, 1), "give --shard I/N --out DIR/shard-I-of-N"),
])
def test_a_part_that_cannot_be_told_is_refused(shard, variables, message):
    assert message in refusal("run", "--shard", shard, env=launched(**variables))


def test_ranks_under_mpirun_share_a_sweep():
    need("mpirun")
    subprocess.run(["mpirun", "-n", "3", MILNE, "run", *SWEEP, "--shard", "auto", "--no-timing",
                    "--no-plots", "--out", "ranks"], check=True, env=environment(**LOCAL_MPI),
                   timeout=300)
    assert_as_one_machine(merge("ranks"))


def test_some_indices_submitted_again_do_not_start_another_split():
    Path("out/shard-1-of-8").mkdir(parents=True)
    assert "holds 'shard-1-of-8'" in refusal("run", "--shard", "auto", "--out", "out",
                                             env=launched(**array(3, 3, 5, 2)))


@pytest.mark.parametrize("variables", [
    {"OMPI_COMM_WORLD_RANK": 0, "OMPI_COMM_WORLD_SIZE": 2, "OMPI_COMM_WORLD_LOCAL_SIZE": 2},
    {"MV2_COMM_WORLD_RANK": 0, "MV2_COMM_WORLD_SIZE": 2, "MV2_COMM_WORLD_LOCAL_SIZE": 2},
    {"SLURM_PROCID": 0, "SLURM_STEP_NUM_TASKS": 2, "SLURM_STEP_NUM_NODES": 1}])
def test_two_ranks_on_one_machine_share_its_memory_and_its_load(variables):
    flags = [*CLEAR, "--solver", "nystrom", "--sizes", 16]
    alone = sweep(*flags, out="alone")["context"]
    milne("run", *flags, "--shard", "auto", "--no-plots", "--out", "out", env=launched(**variables))
    context = load("out/shard-1-of-2/report.json")["context"]
    assert context["memory_limit_bytes"] == alone["memory_limit_bytes"] // 2
    assert context["shared_load"]
