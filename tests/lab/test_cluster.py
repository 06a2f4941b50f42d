"""A real Dask scheduler and two workers, on loopback."""

import json
import socket
import subprocess
import sys
from types import SimpleNamespace

import pytest

from tests.processes import saved_runs, start, wait_for_runs, wait_until

WALKER = """
from dataclasses import dataclass
import arena

@dataclass(frozen=True)
class Walker(arena.Algorithm):
    def search(self, space, budget, rng):
        while True:
            yield space.sample(rng, 100)
"""


@pytest.fixture
def cluster(tmp_path):
    folder = tmp_path / "cluster"
    folder.mkdir()
    card = folder / "scheduler.json"

    def dask(*arguments):
        common = [
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
            "--scheduler-file",
            card,
        ]
        return subprocess.Popen(
            [sys.executable, "-m", "dask", *arguments, *common], cwd=folder, stderr=subprocess.DEVNULL
        )

    processes = [dask("scheduler", "--port", "0")]
    try:
        processes += [dask("worker", "--no-nanny", "--nthreads", "1", "--local-directory", folder) for _ in range(2)]
        wait_until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        from distributed import Client

        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield SimpleNamespace(address=address, scheduler=processes[0], workers=processes[1:])
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_local_results_though_a_worker_is_killed(cli, cluster, home, tmp_path):
    file = tmp_path / "walker.py"
    file.write_text(WALKER)
    job = ("score", "AAm", f"{file}:Walker", "--size", 25, "--runs", 30, "--format", "json")
    local = cli(*job, "--no-save").json()

    remote = start(*job, "--scheduler", cluster.address)
    wait_for_runs(home, 10, remote)
    file.unlink()  # so the workers can only have it from the client
    cluster.workers[0].kill()
    assert saved_runs(home) < 180
    printed, complaint = remote.communicate(timeout=200)
    assert (remote.returncode, complaint) == (0, "")
    assert json.loads(printed) == local
    assert saved_runs(home) == 180

    orphaned = start("score", "AAm", "--runs", 1000, "--scheduler", cluster.address)
    wait_for_runs(home, 181, orphaned)
    cluster.scheduler.kill()
    _, complaint = orphaned.communicate(timeout=100)
    assert orphaned.returncode == 1
    assert complaint.startswith("arena: lost the Dask scheduler")
    assert len(complaint.splitlines()) == 1


def test_a_scheduler_that_is_not_there_is_named(cli_process):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert (
            f"no Dask scheduler answers at '{address}'" in cli_process("score", "AAm", "--scheduler", address).refusal()
        )
