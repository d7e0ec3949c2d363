"""MPI and a one-node Slurm for tests, both on the loopback interface alone."""
import contextlib
import getpass
import os
import socket
import subprocess
import tempfile
from pathlib import Path

from contestants import wait_until

LOCAL_MPI = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
             "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_oob_tcp_if_include": "lo",
             "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe"}

SLURM_CONF = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}
SlurmdSpoolDir={folder}
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=60
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=ALL Default=YES
"""


def two_free_ports():
    with socket.socket() as one, socket.socket() as other:
        one.bind(("127.0.0.1", 0))
        other.bind(("127.0.0.1", 0))
        return one.getsockname()[1], other.getsockname()[1]


@contextlib.contextmanager
def slurm():
    """Gives the variables that point Slurm's commands at it."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        conf = folder / "slurm.conf"
        conf.write_text(SLURM_CONF.format(ports=two_free_ports(), user=getpass.getuser(),
                                          folder=folder))
        # Version 2 would ask systemd for a scope, although nothing here uses control groups.
        (folder / "cgroup.conf").write_text("CgroupPlugin=cgroup/v1\n")
        variables = {"SLURM_CONF": str(conf)}
        env = {**os.environ, **variables}

        def serve(*command):
            daemon = stack.enter_context(subprocess.Popen(command, env=env))
            stack.callback(daemon.terminate)

        (folder / "munge.key").write_bytes(os.urandom(128))
        serve("munged", "--foreground", "--force", f"--socket={folder}/munge.socket",
              *(f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")))
        wait_until((folder / "munge.socket").exists)
        serve("slurmctld", "-D")
        serve("slurmd", "-D", "-N", "localhost")
        wait_until(lambda: subprocess.run(["sinfo", "-h", "-o", "%t"], env=env,
                                          capture_output=True).stdout == b"idle\n")
        yield variables
