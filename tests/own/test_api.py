import math
import os
import subprocess
import sys
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import pytest
from scipy.optimize import Bounds
from threadpoolctl import threadpool_info, threadpool_limits

import arena
from arena.algorithms.catalogue import catalogue

BOX = [(-5, 5), (-2, 3), (0, 4)]


def bowl(x):
    return float(np.square(x - 1).sum())


class Tensor:
    """As PyTorch's with a gradient, it gives a float but no array."""

    def __float__(self):
        return 2.5

    def __array__(self, *args, **options):
        raise RuntimeError("Can't call numpy() on Tensor that requires grad")


class Spy:
    """Notes each call, and then spoils the array, which it also keeps."""

    def __init__(self, function=bowl):
        self.function, self.points, self.values, self.kept = function, [], [], []

    def __call__(self, x):
        value = self.function(x)
        self.points.append(x.copy())
        self.values.append(value)
        x[:] = 99
        self.kept.append(x)
        return value

    def vouch_for(self, result):
        best = np.nanargmin(self.values)
        assert (result.fun, result.nfev) == (self.values[best], len(self.values))
        assert np.array_equal(result.x, self.points[best])
        assert (np.array(self.kept) == 99).all()


@pytest.mark.parametrize("name", [*catalogue(), "scipy:differential_evolution", "scipy:dual_annealing"])
def test_the_result_is_what_the_objective_saw(name):
    noise = np.random.default_rng(1)
    spy = Spy(lambda x: math.nan if x[0] < -3 else math.inf if x[1] > 2.5 else bowl(x) + noise.random())
    result = arena.minimize(spy, BOX, name, budget=257, steps=[0, 0.5, 0])
    spy.vouch_for(result)
    assert result.nfev <= 257
    assert result.trace[-1] == result.fun
    assert not (np.array(spy.points)[:, 1] % 0.5).any()


def test_it_finds_a_minimum_and_mirrors_it_as_a_maximum():
    low, high = Spy(), Spy(lambda x: -bowl(x))
    least, most = arena.minimize(low, BOX), arena.maximize(high, Bounds([-5, -2, 0], [5, 3, 4]))
    assert least.fun == -most.fun < 0.01
    assert least.trace.tolist() == arena.minimize(bowl, BOX, "Scout").trace.tolist()
    assert (least.nfev, least.success, least.feasible) == (10_000, True, True)
    assert np.array_equal(low.points, high.points)


def test_batches_and_ask_and_tell_give_the_same_run():
    plain = arena.minimize(bowl, BOX, budget=333, seed=4)
    batched = arena.minimize(lambda rows: np.square(rows - 1).sum(axis=1), BOX, budget=333, seed=4, vectorized=True)
    optimizer = arena.Optimizer(BOX, budget=333, seed=4)
    while not optimizer.done:
        points = optimizer.ask()
        values = [bowl(point) for point in points]
        points[:] = 0
        optimizer.tell(values)
    for other in (batched, optimizer.result()):
        assert (other.fun, other.nfev, other.x.tolist()) == (plain.fun, 333, plain.x.tolist())
    assert arena.minimize(bowl, BOX, budget=333, seed=5).trace[0] != plain.trace[0]


def test_ask_and_tell_out_of_order_is_refused_and_loses_nothing():
    optimizer = arena.Optimizer(BOX, "Random:popSize=4", budget=8, maximize=True)
    with pytest.raises(arena.InputError, match="before ask"):
        optimizer.tell([1.0])
    points = optimizer.ask()
    with pytest.raises(arena.InputError, match="twice"):
        optimizer.ask()
    with pytest.raises(arena.InputError, match=r"shape \(3,\) for 4 points"):
        optimizer.tell([1, 2, 3])
    optimizer.tell([1, 2, 3, 4], constraints=[0, -1, 0.5, 2])
    optimizer.ask()
    with pytest.raises(arena.InputError, match="every tell"):
        optimizer.tell([9, 9, 9, 9])
    optimizer.tell([9, 9, 9, 9], constraints=[[-1, 1]] * 4)
    with pytest.raises(arena.InputError, match="budget is spent"):
        optimizer.ask()
    assert (optimizer.result().fun, optimizer.result().x.tolist()) == (2, points[1].tolist())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"bounds": None}, "bounds are needed"),
        ({"bounds": []}, "bounds are needed"),
        ({"bounds": (0, 1)}, "pair for each parameter"),
        ({"bounds": [(0, 1), (2,)]}, "pair for each parameter"),
        ({"bounds": [(0, 1), (3, 2)]}, "reversed: parameter 2"),
        ({"bounds": [(0, None)]}, "must be finite"),
        ({"bounds": Bounds([0, 0], np.inf)}, "must be finite"),
        ({"steps": -1}, "not negative"),
        ({"steps": [1, 1]}, "2 steps for 3 parameters"),
        ({"budget": 0}, "budget"),
        ({"budget": 10.5}, "budget"),
        ({"seed": -1}, "seed"),
        ({"workers": 0}, "workers"),
        ({"callback": 3}, "callback"),
        ({"algorithm": "AAmm"}, "did you mean AAm"),
        ({"algorithm": bowl}, "bowl is neither"),
        ({"algorithm": dict}, "dict is neither"),
        ({"f": 3}, "must be a function"),
        ({"f": lambda x: x}, r"shape \(3,\) for one point"),
        ({"f": lambda x: None}, "returned None"),
        ({"f": lambda x: "1.5"}, "returned '1.5'"),
        ({"f": lambda x: b"1.5"}, "real numbers"),
        ({"f": lambda x: bytearray(b"1")}, "real numbers"),
        ({"f": lambda x: np.array("1.5", dtype=object)}, "real numbers"),
        ({"f": lambda x: np.complex128(1j)}, "real numbers"),
        ({"on_error": "ignore"}, "'raise' or 'skip'"),
        ({"on_error": "skip", "args": (1,)}, r"can't be called as f\(x, …\)"),
        ({"timeout": 0}, "the timeout"),
        ({"time_limit": math.nan}, "the time limit"),
        ({"journal": 3}, "path of a file"),
        ({"x0": [0, 0]}, r"shape \(2,\)"),
        ({"x0": [0, 9, 0]}, "outside the bounds: x2 is 9"),
        ({"x0": [0, 0, math.nan]}, "x3 is nan"),
        ({"x0": [0.4, 0, 0], "steps": 1}, "between two steps: x1 is 0.4; the nearest value is 0"),
        ({"x0": np.zeros((3, 3)), "budget": 2}, "x0 has 3 points"),
        ({"bounds": ([0, 0, 0], [1, 1, 1])}, r"zip\(lower, upper\)"),
        ({"f": lambda x: 1j}, "real numbers"),
        ({"f": lambda rows: rows.sum(axis=0), "vectorized": True}, "transpose of SciPy's"),
        ({"constraints": lambda x: x[0] <= 0}, "true or false"),
        ({"constraints": "x < 1"}, r"g\(x\) <= 0"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(arena.InputError, match=cause):
        arena.minimize(**{"f": bowl, "bounds": BOX} | options)


@pytest.mark.parametrize(
    ("returned", "fun"),
    [
        (3, 3),
        (np.float32(0.5), 0.5),
        (np.array([2.0]), 2),
        (Decimal("1.5"), 1.5),
        (-(10**400), -math.inf),
        (Tensor(), 2.5),
    ],
    ids=["int", "float32", "array", "Decimal", "huge", "tensor"],
)
def test_any_real_number_will_do(returned, fun):
    result = arena.minimize(lambda x: returned, BOX, budget=1e1)
    assert (result.fun, result.success) == (fun, math.isfinite(fun))


@pytest.mark.parametrize("returned", [math.nan, np.ma.masked])
def test_says_when_no_value_was_finite(returned):
    result = arena.minimize(lambda x: returned, BOX, budget=120)
    assert (math.isnan(result.fun), result.success, result.nfev) == (True, False, 120)
    assert "no finite value" in result.message


@pytest.mark.parametrize("vectorized", [False, True])
def test_constraints(vectorized):
    def solve(*constraints):
        options = {"budget": 4000, "constraints": constraints, "vectorized": vectorized}
        return arena.maximize(lambda x: x[..., 0] + x[..., 1], [(-2, 2)] * 2, "DE", **options)

    on_disc = solve(lambda x: np.square(x).sum(axis=-1) - 1, lambda x: -x)
    assert (on_disc.feasible, on_disc.fun) == (True, pytest.approx(math.sqrt(2), abs=0.01))
    assert np.square(on_disc.x).sum() <= 1
    hopeless = solve(lambda x: 3 - x[..., 0])
    assert (hopeless.feasible, hopeless.success, hopeless.violation) == (False, False, pytest.approx(1))
    assert "no feasible point" in hopeless.message


@pytest.mark.parametrize("stop", [lambda: True, lambda: next(iter(()))])
def test_a_callback_can_stop_the_run(stop):
    spy = Spy()
    result = arena.minimize(spy, BOX, "Random", callback=lambda so_far: so_far.nfev >= 120 and stop())
    spy.vouch_for(result)
    assert (result.nfev, result.message) == (150, "stopped by the callback")


@pytest.mark.parametrize("calls", [1, 50, 77])
def test_an_interrupt_keeps_every_value_that_was_returned(calls):
    def improving(x):
        if len(spy.values) == calls:
            raise KeyboardInterrupt
        return -float(len(spy.values))

    result = arena.minimize(spy := Spy(improving), BOX, "Random")
    spy.vouch_for(result)
    assert (result.nfev, result.message) == (calls, "interrupted")


@pytest.mark.parametrize("error", [ZeroDivisionError, StopIteration, SystemExit])
@pytest.mark.parametrize("name", ["AAm", "scipy:dual_annealing"])
def test_the_objectives_own_error_is_raised_as_it_is(name, error):
    def failing(x):
        raise error

    with pytest.raises(error):
        arena.minimize(failing, BOX, name)


def test_workers_do_not_change_the_run():
    options = {"f": lambda x: float(x @ x), "bounds": BOX, "budget": 130, "constraints": lambda x: 1 - x[0]}
    options["algorithm"] = "Scout:batch=2"
    alone, shared = arena.minimize(**options), arena.minimize(**options, workers=2)
    assert (shared.fun, shared.nfev, shared.x.tolist()) == (alone.fun, 130, alone.x.tolist())
    assert shared.history == alone.history


def test_a_worker_that_dies_is_reported():
    with pytest.raises(arena.RunError, match="worker died"):
        arena.minimize(lambda x: os._exit(3), BOX, "DE", budget=1, workers=2)


@dataclass(frozen=True)
class Corner(arena.Algorithm):
    share: float = 0.0

    def search(self, space, budget, rng):
        yield [space.low + self.share * space.span]


def test_an_algorithm_may_be_a_class_an_instance_or_a_function():
    forms = Corner, Corner(1.0), lambda f, bounds, budget, rng: f(bounds.mean(axis=1))
    assert [arena.minimize(bowl, BOX, form).x.tolist() for form in forms] == [[-5, -2, 0], [5, 3, 4], [0, 0.5, 2]]


def test_score_agrees_with_the_command_and_saves_only_what_has_a_revision(cli, home):
    assert 0 < (own := arena.score(Corner)).percent < 100
    assert (type(own), type(own.tests[0])) == (arena.Score, arena.TestScore)
    assert not home.exists()
    score = arena.score("AAm", problems="Hilly", sizes=5, runs=2, budget=300, seed=3)
    assert home.exists()
    options = "--problem Hilly --size 5 --runs 2 --budget 300 --seed 3 --jobs 1 --no-save --format json"
    assert cli("score", "AAm", *options.split()).json()[0]["percent"] == score.percent


def test_a_plain_script_needs_no_guard(write):
    script = """
        import sys, arena
        assert "numpy" not in sys.modules
        def solve(f, bounds, budget, rng):
            while True:
                try:
                    f(rng.uniform(*bounds.T))
                except:
                    pass
        print(arena.minimize(sum, [(0, 1)], solve, budget=9).nfev, len(arena.score(solve, runs=1, budget=5).tests))
    """
    done = subprocess.run([sys.executable, write("script.py", script)], capture_output=True, text=True, timeout=200)
    assert (done.stdout, done.stderr, done.returncode) == ("9 9\n", "", 0)


def test_an_algorithm_has_one_blas_thread_however_it_is_run_and_the_caller_gets_them_back():
    seen = []

    def threads():
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}

    class Counter(arena.Algorithm):
        def search(self, space, budget, rng):
            for _ in range(2):
                seen.append(threads())
                yield space.sample(rng, 1)

    with threadpool_limits(2):
        arena.minimize(bowl, BOX, Counter)
        arena.score(Counter, problems="Hilly", sizes=5, runs=1)
        optimizer = arena.Optimizer(BOX, Counter)
        optimizer.tell([bowl(point) for point in optimizer.ask()])
        assert (seen, threads()) == ([{1}] * 6, {2})
