import math
import pickle
import warnings
from collections import Counter
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arena
from arena import Choice, Integer, Real
from arena.algorithms.catalogue import catalogue
from arena.problems.own import history

EXITS = [{"kind": "trailing"}, np.zeros(2), None]
SPACE = {
    "fast": Integer(5, 50),
    "slow": Integer(20, 300, step=5),
    "stop": Real(0.5, 5, step=0.1),
    "rate": Real(1e-5, 1e-1, log=True),
    "trees": Integer(1, 1000, log=True),
    "exit": Choice(EXITS),
    "symbol": Choice(["EURUSD"]),
}
X0 = {"fast": 12, "slow": 60, "stop": 2.3, "rate": 1 / 300, "trees": 7, "exit": None}


def cost(fast, slow, stop, rate, trees, exit, symbol):
    return abs(fast - 20) + abs(slow - 100) / 5 + abs(stop - 1.3) + abs(math.log10(rate) + 3) + (exit is not None)


def noting(seen, function=cost):
    return lambda **params: seen.append(params) or function(**params)


@pytest.mark.parametrize("name", catalogue())
def test_every_algorithm_gives_the_objective_what_was_declared(name):
    result = arena.minimize(noting(seen := []), SPACE, name, budget=120, x0=X0)
    assert seen[0] == X0 | {"symbol": "EURUSD"}
    for each in seen:
        assert [type(each[name]) for name in ("fast", "slow", "stop", "rate", "trees")] == [int, int, float, float, int]
        assert each["slow"] in range(20, 301, 5)
        assert (each["stop"], 1e-5 <= each["rate"] <= 0.1, 1 <= each["trees"] <= 1000) == (round(each["stop"], 1), 1, 1)
        assert any(each["exit"] is option for option in EXITS)
    assert cost(**result.params) == result.fun == min(cost(**each) for each in seen)
    assert result.x[:5].tolist() == list(result.params.values())[:5]


def test_random_points_are_even_over_the_options_and_over_the_orders_of_magnitude():
    arena.minimize(noting(seen := []), SPACE, "Random", budget=3000)
    assert list(Counter(id(each["exit"]) for each in seen).values()) == pytest.approx([1000] * 3, abs=90)
    assert sum(each["rate"] < 1e-3 for each in seen) == pytest.approx(1500, abs=90)


def test_the_ends_of_a_log_range_are_reached_exactly():
    space = {"rate": Real(1 / 3e5, 2 / 3, log=True)}
    ends = [each(lambda rate: rate, space, "DE", 2000).fun for each in (arena.minimize, arena.maximize)]
    assert ends == [1 / 3e5, 2 / 3]


def test_batches_and_ask_and_tell_give_the_same_run():
    def batched(prices, symbol, **columns):
        assert (prices, columns["fast"].dtype, columns["stop"].dtype) == ("prices", np.int64, np.float64)
        return [cost(*row, symbol) for row in zip(*columns.values(), strict=True)]

    plain = arena.minimize(cost, SPACE, "DE", 130, x0=[X0, X0 | {"fast": 13}])
    optimizer = arena.Optimizer(SPACE, "DE", 130, x0=[X0, X0 | {"fast": 13}])
    while not optimizer.done:
        optimizer.tell([cost(**params) for params in optimizer.ask()])
    together = arena.minimize(batched, SPACE, "DE", 130, x0=[X0, X0 | {"fast": 13}], vectorized=True, args="prices")
    assert plain.history == optimizer.result().history == together.history == pickle.loads(pickle.dumps(plain)).history


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Integer(5, 1), "reversed"),
        (lambda: Integer(0.5, 3), "whole number"),
        (lambda: Integer(0, 2**53 + 1), "whole number"),
        (lambda: Integer(0, 9, step=0), "at least 1"),
        (lambda: Real("0", 1), "must be a number"),
        (lambda: Real(0, math.inf), "finite"),
        (lambda: Real(0, 1, log=True), "above 0"),
        (lambda: Real(1, 2, step=0.1, log=True), "not both"),
        (lambda: Choice([]), "at least one"),
        (lambda: Choice("abc"), "list of options"),
        (lambda: Choice({"a", "b"}), "list of options"),
        (lambda: arena.minimize(cost, {}), "number of parameters"),
        (lambda: arena.minimize(cost, {"fast": (5, 50)}), "fast must be an arena.Integer"),
        (lambda: arena.minimize(cost, SPACE, steps=1), "has its own"),
        (lambda: arena.minimize(lambda x: 0, SPACE, on_error="skip"), r"can't be called as f\(fast=…"),
        (lambda: arena.minimize(cost, SPACE, x0={"fast": 12}), "no value for slow"),
        (lambda: arena.minimize(cost, SPACE, x0=X0 | {"fsat": 12}), "did you mean fast"),
        (lambda: arena.minimize(cost, SPACE, x0=X0 | {"fast": 12.5}), "gives fast the value 12.5"),
        (lambda: arena.minimize(cost, SPACE, x0=X0 | {"exit": "fixed"}), "gives exit the value 'fixed'"),
        (lambda: arena.minimize(cost, SPACE, x0=X0 | {"slow": 61}), "slow is 61; the nearest value is 60"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(arena.InputError, match=cause):
        make()


@given(st.integers(-(10**6), 10**6), st.integers(1, 999), st.integers(0, 8), st.integers(1, 500))
def test_a_decimal_step_gives_the_decimals_that_one_would_type(low, step, places, count):
    typed = [float(Decimal(low + k * step).scaleb(-places)) for k in range(count + 1)]
    space = arena.Space([typed[0]], [typed[-1]], float(Decimal(step).scaleb(-places)))
    snapped = space.snap(np.linspace(space.low, space.high, count + 1))
    assert list(map(repr, snapped[:, 0].tolist())) == list(map(repr, typed))


def test_zero_is_zero_with_any_step():
    assert repr(arena.Space([-0.7, -0.3], [0.7, 0.7], [0.7 / 37, 0.1]).snap([-1e-3, -0.01]).tolist()) == "[0.0, 0.0]"


@pytest.mark.parametrize(
    ("bounds", "cause"),
    [
        ((np.array([0, 1]), np.array([5, 10])), "0 to 1 and 5 to 10"),
        (([0, 1], [5, 10]), "zip"),
        ([(0, 0), (5, 5)], "nothing to search"),
        ([(0, 1), (-1000, 1e21)], "bounds of x2"),
        ({"rate": Real(0, 1e20)}, "bounds of rate"),
        ([(0, 1), (5, 10)], None),
        (np.array([[0, 1], [5, 10]]), None),
        ([np.array([-5, 5]), np.array([-5, 5])], None),
        ([(1e12, 3e12)], None),
        ({"rate": Real(1, 1e20, log=True)}, None),
    ],
)
def test_bounds_that_are_probably_a_slip_get_a_warning(bounds, cause):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        arena.Optimizer(bounds, "Random")
    assert [(each.category, cause in str(each.message), each.filename) for each in heard] == (
        [(arena.ArenaWarning, True, __file__)] if cause else []
    )


def test_the_history_has_every_evaluation_in_order():
    space = {"value": Integer(0, 9), "kind": Choice(["a", "b"])}
    options = {"budget": 70, "constraints": lambda value, kind: value - 7}
    result = arena.maximize(noting(seen := [], lambda value, kind: value / 2), space, "DE", **options)
    assert list(result.history) == [
        {"evaluation": number, **each, "_value": each["value"] / 2, "violation": max(0, each["value"] - 7)}
        for number, each in enumerate(seen, 1)
    ]
    assert pytest.importorskip("pandas").DataFrame(result.history).shape == (70, 5)


@pytest.mark.parametrize("name", ["Random:popSize=7", "Random:popSize=900"])
def test_a_long_history_is_thinned_evenly_and_keeps_the_best(monkeypatch, name):
    monkeypatch.setattr(history, "MAX_NUMBERS", 500)  # 100 rows
    seen, early = [], []
    result = arena.minimize(
        lambda x: seen.append(x) or abs(len(seen) - 778),
        [(0, 1)] * 2,
        name,
        budget=1000,
        callback=lambda so_far: early.append((so_far.history, list(so_far.history))),
    )
    numbers = sorted([*range(1, 1001, 16), 778])
    assert [(row["evaluation"], row["x2"]) for row in result.history] == [(each, seen[each - 1][1]) for each in numbers]
    assert list(early[0][0]) == early[0][1]
