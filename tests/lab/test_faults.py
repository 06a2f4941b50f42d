"""Real jobs under real faults."""

import json
import os
import random
import signal
import time

import pytest

from tests.processes import saved_runs, start, wait_for_runs

JOB = ("score", "AAm", "--size", 25, "--runs", 40, "--format", "json")
TOTAL = 120
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture(scope="module")
def undisturbed():
    return json.loads(start(*JOB, "--jobs", 1, "--no-save").communicate()[0])


def test_the_number_of_workers_and_of_runs_changes_no_run(cli, undisturbed):
    assert cli(*JOB, "--jobs", 2, "--no-save").json() == undisturbed
    (shorter,) = cli("score", "AAm", "--size", 25, "--runs", 5, "--format", "json").json()
    assert [test["runs"] for test in shorter["tests"]] == [test["runs"][:5] for test in undisturbed[0]["tests"]]


def test_a_job_killed_again_and_again_loses_nothing(cli, home, undisturbed):
    moments = random.Random(0)
    for _ in range(3):
        before, job = saved_runs(home), start(*JOB, "--jobs", 2)
        wait_for_runs(home, before + 1, job)
        time.sleep(moments.uniform(0, 0.02))
        seen = saved_runs(home)
        job.kill()
        job.communicate(timeout=60)  # its workers hold the pipes, so this also waits for them to go
        assert seen <= saved_runs(home) < TOTAL
    assert cli(*JOB).json() == undisturbed
    assert saved_runs(home) == TOTAL


def test_two_jobs_share_a_new_store(home, undisturbed):
    for job in [start(*JOB, "--jobs", 1) for _ in range(2)]:
        assert json.loads(job.communicate(timeout=200)[0]) == undisturbed
    assert saved_runs(home) == TOTAL


@posix_only
def test_a_full_disk_stops_the_job_and_keeps_its_runs(cli, cli_process, home, undisturbed):
    import resource

    reply = cli_process(*JOB, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000)))
    assert (reply.status, reply.out) == (1, "")
    assert "the runs saved so far are kept" in reply.err.splitlines()[-1]
    assert 0 < saved_runs(home) < TOTAL
    assert cli(*JOB).json() == undisturbed


@posix_only
def test_ctrl_c_leaves_the_ratings_whole(home, tmp_path):
    out = tmp_path / "ratings"
    out.mkdir()
    (out / "stand.csv").write_text("the old table")
    job = start("regenerate", "AAm", "--out", out, start_new_session=True)
    wait_for_runs(home, 1, job)
    os.killpg(job.pid, signal.SIGINT)
    printed, complaint = job.communicate(timeout=60)
    assert (job.returncode, printed, complaint.splitlines()[-1]) == (130, "", "arena: interrupted")
    assert "Traceback" not in complaint
    assert {path.name: path.read_text() for path in out.iterdir()} == {"stand.csv": "the old table"}
