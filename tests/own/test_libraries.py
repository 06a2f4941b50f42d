import pickle
import subprocess
import sys
import threading
from importlib.metadata import version

import numpy as np
import pytest

import arena
from arena.algorithms.lookup import find_algorithm
from arena.core import extras

NAMES = [
    "scipy:differential_evolution",
    "scipy:dual_annealing",
    "cma:CMA",
    "nevergrad:DiscreteLenglerOnePlusOne",
    "nevergrad:Powell",
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", NAMES)
def test_a_real_run(name, capfd, folder):
    threads, values = threading.active_count(), []

    def bowl(x):
        values.append(float(np.square(x - [1, 7, -20]).sum()))
        return values[-1]

    first, second = (arena.minimize(bowl, [(-5, 5), (7, 7), (-24, -14)], name, budget=401) for _ in range(2))
    assert values[:401] == values[401:]
    assert (first.nfev, first.fun, second.x[1]) == (401, min(values), 7)
    assert first.fun < 0.05
    assert (threading.active_count(), capfd.readouterr(), list(folder.iterdir())) == (threads, ("", ""), [])


@pytest.mark.parametrize("name", NAMES[:4])
def test_spends_the_budget_on_one_flat_parameter(name):
    assert arena.minimize(lambda x: 1.0, [(0, 1)], name, budget=150).nfev == 150
    with pytest.warns(arena.ArenaWarning, match="nothing to search"):
        assert arena.minimize(sum, [(2, 2)], name).fun == 2


@pytest.mark.parametrize("name", NAMES)
def test_its_revision_is_the_librarys_version(name):
    algorithm = find_algorithm(name)
    assert algorithm.revision.startswith(version(name.partition(":")[0]))
    assert pickle.loads(pickle.dumps(algorithm)) == algorithm


def test_on_a_worker(cli):
    options = "--problem Hilly --size 5 --runs 1 --budget 200 --jobs 1 --format json"
    (score,) = cli("score", "SciPy:Differential_Evolution:popsize=2", *options.split()).json()
    assert (score["label"], score["percent"] > 20) == ("scipy:differential_evolution:popsize=2", True)


def test_a_missing_library_gets_its_install_command(cli, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert 'pip install "cma"' in cli("score", "cma:CMA").refusal()


def test_listing_imports_no_library():
    program = (
        "import sys; from arena.algorithms.lookup import available_algorithms as known;"
        "print('cma:CMA' in known(), {'scipy', 'cma', 'nevergrad', 'numba'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "True set()"
