import json

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.formats.iohanalyzer import logged, write_runs
from arena.lab.events import Finished
from arena.lab.jobs import Lab
from arena.lab.plan import plan
from arena.lab.progress import Progress
from arena.lab.store import Store
from arena.problems.bbob import native_problem
from arena.problems.suites import SUITES
from tests.processes import saved_runs

ioh = pytest.importorskip("ioh")
BBOB = SUITES["bbob"]


def files_in(folder):
    return {path.relative_to(folder): path.read_text() for path in folder.rglob("*") if path.is_file()}


def log_with_ioh(tasks, folder):
    logger = ioh.logger.Analyzer(root=str(folder.parent), folder_name=folder.name, algorithm_name="DE")
    for task in tasks:
        function = task.test.benchmark
        native = native_problem(function.number, function.draw_instance(task.generators()[0]), task.test.size)
        native.attach_logger(logger)
        instance, run = task.start()
        while not run.done:
            native(run.points.tolist())
            run.step(instance.problem)
        native.reset()
        native.detach_logger()
    logger.close()


def test_the_files_are_those_of_iohs_own_logger(tmp_path):
    tasks = plan([find_algorithm("DE")], BBOB.select(sizes=[2, 3]), runs=2, budget=420)
    (folder,) = write_runs(tmp_path, Lab(save=False).run(list(map(logged, tasks))).records)
    log_with_ioh(sorted(tasks, key=lambda task: (task.test.benchmark.number, task.test.size)), tmp_path / "theirs")
    ours, theirs = files_in(folder), files_in(tmp_path / "theirs")
    assert ours.keys() == theirs.keys()
    for name, text in ours.items():
        if name.suffix == ".dat":
            own, expected = (each.replace("evaluations raw_y", "0 0").split() for each in (text, theirs[name]))
            np.testing.assert_allclose(np.array(own, float), np.array(expected, float), 1e-12, 2e-10, err_msg=str(name))
        else:
            own, expected = (
                json.loads(each, parse_float=lambda digits: round(float(digits), 5)) for each in (text, theirs[name])
            )
            assert own == expected | {"suite": "BBOB", "algorithm": own["algorithm"]}


def test_the_runs_written_are_those_printed_whether_or_not_the_store_had_them(cli, tmp_path):
    job = "score", "DE:popSize=10", "--problem", "B1", "--size", 2, "--runs", 3, "--budget", 300, "--jobs", 1
    printed = cli(*job, "--ioh", tmp_path / "out", "--format", "json").json()
    with Store() as store:
        assert len(store.samples(BBOB.select(["B1"], [2]), 300)) == 1
    assert cli(*job, "--ioh", tmp_path / "out", "--format", "json").json() == printed
    assert cli(*job, "--no-save", "--format", "json").json() == printed

    first, second = sorted((tmp_path / "out").iterdir())
    assert (first.name, second.name) == ("DE_popSize=10", "DE_popSize=10-1")
    assert files_in(first) == files_in(second)
    (scenario,) = json.loads((first / "IOHprofiler_f1_Sphere.json").read_text())["scenarios"]
    assert [run["best"]["y"] for run in scenario["runs"]] == printed[0]["tests"][0]["values"]


def test_other_suites_and_bad_folders_are_refused(cli, tmp_path):
    assert "--suite bbob" in cli("score", "DE", "--ioh", tmp_path / "out").refusal()
    assert not (tmp_path / "out").exists()
    assert "can't write" in cli("score", "DE", "--suite", "bbob", "--ioh", __file__).refusal()


def test_ctrl_c_keeps_the_finished_runs_in_the_store_and_in_the_files(cli, home, tmp_path, monkeypatch):
    def interrupt(progress, event):
        if isinstance(event, Finished) and saved_runs(home) == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(Progress, "note", interrupt)
    with pytest.raises(KeyboardInterrupt):
        cli("score", "DE", "--problem", "B1", "--size", 2, "--budget", 300, "--jobs", 1, "--ioh", tmp_path / "out")
    (scenario,) = json.loads((tmp_path / "out" / "DE" / "IOHprofiler_f1_Sphere.json").read_text())["scenarios"]
    assert (saved_runs(home), len(scenario["runs"])) == (3, 3)
