"""A real Slurm with accounting, whose nodes are processes of this machine."""

import os
import re
import stat
import subprocess
from pathlib import Path

import psutil
from commands import kill, processes_with, shell, wait_until
from training import TRAINER

GPUS = 8
# Slurm's own delays are cut from minutes to seconds. The recipe does not depend on them.
HASTE = "SlurmdTimeout=10 KillWait=5 SchedulerParameters=sched_interval=2,bf_interval=2"
REQUEUE_SECONDS = 5


def succeeds(command: str) -> bool:
    return subprocess.run(command, shell=True, capture_output=True, check=False).returncode == 0


class Cluster:
    """Starts in the present folder, with what the comments of `recipe` put in Slurm's files."""

    def __init__(self, nodes: int, recipe: str, block: int = 1) -> None:
        self.folder = Path.cwd()
        self.nodes = nodes
        self.recipe = recipe
        self.frozen: dict[str, list[psutil.Process]] = {}
        os.environ.update(
            SLURM_CONF=f"{self.folder}/slurm.conf", TRAINING_USER="root", PARTITION="gpu"
        )
        self.configure(block)
        self.start_accounting()
        wait_until("accounting answers", lambda: succeeds("sacctmgr -n list cluster"))
        shell(f"slurmctld; for n in $(seq {nodes}); do slurmd -N n$n; done")
        wait_until("all nodes are idle", lambda: shell("sinfo -h -t idle -o %D") == str(nodes))
        Path("train.sh").write_text(f'#!/bin/sh\nexec python "{TRAINER}"\n')
        Path("train.sh").chmod(0o755)

    def start_accounting(self) -> None:
        here = self.folder
        Path("slurmdbd.conf").write_text(
            f"AuthInfo=socket={here}/munge\nDbdHost=localhost\nDbdPort=7101\nSlurmUser=root\n"
            f"PidFile={here}/dbd.pid\nLogFile={here}/dbd.log\nStorageUser=root\n"
            "StorageType=accounting_storage/mysql\nStorageHost=127.0.0.1\nStoragePort=7106\n"
        )
        shell(f"""
            head -c 128 /dev/urandom >key; chmod 600 key slurmdbd.conf
            munged --force --key-file={here}/key --socket={here}/munge --pid-file={here}/munge.pid \\
                --log-file={here}/munge.log --seed-file={here}/seed
            mariadb-install-db --no-defaults --datadir={here}/db --skip-test-db \\
                --auth-root-authentication-method=normal
            mariadbd --no-defaults --user=root --datadir={here}/db --socket={here}/db.sock \\
                --bind-address=127.0.0.1 --port=7106 --loose-innodb-snapshot-isolation=OFF &>db.log &
        """)
        wait_until("the database answers", lambda: succeeds("mariadb-admin -S db.sock ping"))
        shell("slurmdbd")

    def configure(self, block: int) -> None:
        here = self.folder
        for gpu in range(GPUS):
            os.mknod(f"gpu{gpu}", stat.S_IFCHR, os.makedev(1, 3))
        Path("gres.conf").write_text(f"Name=gpu File={here}/gpu[0-{GPUS - 1}]\n")
        # No task is confined. Older versions have no word for that, and load this plugin in vain.
        version = int(re.findall(r"\d+", shell("slurmd -V"))[0])
        plugin = "disabled" if version >= 24 else "cgroup/v1"
        Path("cgroup.conf").write_text(f"CgroupPlugin={plugin}\n")
        if block > 1:
            firsts = range(1, self.nodes, block)
            blocks = [f"BlockName=b{n} Nodes=n[{n}-{n + block - 1}]" for n in firsts]
            Path("topology.conf").write_text("\n".join([*blocks, self.advised("BlockSizes"), ""]))
        options = f"""
            ClusterName=proof SlurmctldHost=localhost SlurmctldPort=7100 SlurmUser=root
            AuthInfo=socket={here}/munge,cred_expire={REQUEUE_SECONDS} MpiDefault=none
            StateSaveLocation={here}/state SlurmdSpoolDir={here}/spool-%n
            SlurmctldPidFile={here}/controller.pid SlurmdPidFile={here}/%n.pid
            SlurmctldLogFile={here}/controller.log SlurmdLogFile={here}/%n.log
            ProctrackType=proctrack/pgid SelectType=select/cons_tres GresTypes=gpu
            AccountingStorageType=accounting_storage/slurmdbd AccountingStoragePort=7101
            AccountingStoragePass={here}/munge SlurmdParameters=config_overrides ReturnToService=2
            {HASTE} {self.advised("slurm.conf")}
        """
        ports = f"[7111-{7110 + self.nodes}]"
        Path("slurm.conf").write_text(
            "\n".join(options.split())
            + f"\nNodeName=n[1-{self.nodes}] NodeHostname=localhost NodeAddr=127.0.0.1"
            + f" Port={ports} CPUs=8 Gres=gpu:{GPUS}\nPartitionName=gpu Nodes=ALL Default=YES\n"
        )

    def advised(self, word: str) -> str:
        """The options of the recipe's comments for a file of Slurm's, on the lines with `word`."""
        lines = re.findall(r"^#   \w+\.conf:.*", self.recipe, re.MULTILINE)
        return " ".join(re.findall(r"\w+=\S+", " ".join(line for line in lines if word in line)))

    def paste(self) -> str:
        """Runs the recipe as it is printed, and gives the job's number."""
        return shell(self.recipe).split()[-1]

    def submit_other(self, nodes: int) -> str:
        """Queues another user's endless work, and gives its number."""
        return shell(f"sbatch --parsable --exclusive --nodes={nodes} --wrap 'sleep infinity'")

    def state(self, job: str) -> str:
        return shell(f"squeue -h -t all -j {job} -o %T")

    def nodes_of(self, job: str) -> list[str]:
        return shell(f'scontrol show hostnames "$(squeue -h -j {job} -o %N)"').split()

    def crash(self, node: str) -> None:
        """Ends the trainer on `node`, as a GPU's fault does."""
        tasks = processes_with("SLURMD_NODENAME", node)
        kill([task for task in tasks if str(TRAINER) in task.cmdline()])

    def kill_node(self, node: str) -> None:
        """Stops all that runs on `node`, so that its peers hang as they do when one dies."""
        daemon = psutil.Process(int(Path(f"{node}.pid").read_text()))
        tasks = processes_with("SLURMD_NODENAME", node)
        keepers = [parent for task in tasks if (parent := task.parent()) and parent.pid != 1]
        for process in [*keepers, *tasks]:
            process.suspend()
        # The job's script must never wake, as it would if its children outlived it.
        kill([task for task in reversed(tasks) if str(TRAINER) not in task.cmdline()])
        self.frozen[node] = [*keepers, *tasks]
        daemon.kill()

    def repair(self, node: str) -> None:
        kill(self.frozen.pop(node))
        shell(f"slurmd -c -N {node}")
        wait_until(f"{node} is up", lambda: "down" not in shell(f"sinfo -h -n {node} -o %t"))
