"""The Slurm recipe, on a cluster of one node that the test starts on loopback."""

import getpass
import json
import os
import socket
import subprocess
import time

from harness import BUILD, ODDCHECK, ROOT, ProgramTest, without_times

CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
"""


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as first, socket.create_server(("127.0.0.1", 0)) as second:
        return first.getsockname()[1], second.getsockname()[1]


class Slurm(ProgramTest):
    def start(self, *command):
        with open(self.folder / "daemons.log", "a") as log:
            daemon = subprocess.Popen(command, env={**os.environ, **self.env}, stdout=log, stderr=log)
        self.addCleanup(daemon.wait)
        self.addCleanup(daemon.terminate)

    def wait_until(self, condition):
        for _ in range(600):
            if condition():
                return
            time.sleep(0.1)
        self.fail((self.folder / "daemons.log").read_text())

    def setUp(self):
        super().setUp()
        text = CONFIGURATION.format(ports=free_ports(), user=getpass.getuser(), folder=self.folder)
        self.env = {"SLURM_CONF": str(self.write("slurm.conf", text))}
        self.write("munge.key", os.urandom(64)).chmod(0o600)
        self.folder.chmod(0o755)
        files = [f"--{name}-file={self.folder}/munge.{name}" for name in ("key", "pid", "seed")]
        self.start("/usr/sbin/munged", "--foreground", f"--socket={self.folder}/munge.socket", *files)
        self.wait_until((self.folder / "munge.socket").exists)
        self.start("/usr/sbin/slurmctld", "-D")
        self.start("/usr/sbin/slurmd", "-D", "-N", "localhost")
        self.wait_until(lambda: "idle" in self.run_program((0, 1), program="sinfo", env=self.env).stdout)

    def test_an_array_gives_the_report_of_one_run(self):
        planted = ["check", "--suite", "aliasing,exceptional-points", "--backend", BUILD / "tests/planted.so"]
        sweep = ["sweep", "--exhaustive", 19, "--curves", 50, "--bits", 64]
        env = {**self.env, "ODDCHECK": str(ODDCHECK), "ODDCHECK_PLANTED": "left_neutral"}
        for status, arguments in [(0, sweep), (1, planted)]:
            with self.subTest(arguments[0]):
                whole = self.report(status, *arguments, "--out", (self.folder / "shards").resolve(), env=env)
                self.run_program(status, 4, "shards", *arguments, program=ROOT / "docs/recipes/slurm.sh", env=env)
                merged = json.loads((self.folder / "shards/report.json").read_text())
                self.assertEqual(without_times(merged), without_times(whole))
