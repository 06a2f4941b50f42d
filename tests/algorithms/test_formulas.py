"""The archery family, ASBO, SSABA, AOA and IAOA, point for point against plain code written from their sources.

The plain code shares only the first population and the draws. It works on lists, and minimises where the source does.
"""

import math
import sys
from collections import defaultdict, deque
from itertools import accumulate

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.core import Problem, Space, run

LOW, HIGH = [-5.0, -3.0, 1.0, -8.0], [5.0, 9.0, 4.0, 2.0]
N, D, T = 6, len(LOW), 12
MEMBERS, COORDINATES = range(N), range(D)


def cost(x):
    """It has terraces, so that ties happen."""
    return float(math.floor(sum((v - centre) ** 2 for v, centre in zip(x, (1, 2, 3, -1), strict=True)) / 3)) + 2


def bounded(x):
    return [min(max(v, low), high) for v, low, high in zip(x, LOW, HIGH, strict=True)]


def pick(weights, r):
    """Equation 4 of the archery paper."""
    weights = weights if any(weights) else [1] * len(weights)
    return next(k for k, C in enumerate(accumulate(weight / sum(weights) for weight in weights)) if r < C)


class FixedDraws:
    """Stands in for `Draws`, and keeps the raw numbers behind each kind of draw."""

    def __init__(self):
        self._rng, self._kept = np.random.default_rng(5), defaultdict(deque)

    def next(self, kind):
        return self._kept[kind].popleft()

    def uniform(self, shape):
        return self._keep("rand", self._rng.random(shape, np.float32))

    def normal(self, shape, deviation):
        return self._keep("normal", self._rng.standard_normal(shape, np.float32)) * np.float32(deviation)

    def chance(self, shape, probability):
        return self._keep("chance", self._rng.random(shape)) < probability

    def intensity(self, shape):
        return np.round(1 + self._keep("I", self._rng.random(shape))).astype(np.uint8)

    def roulette(self, shape, weights):
        spins = self._keep("roulette", self._rng.random(shape))
        return np.array([[pick(weights.tolist(), r) for r in row] for row in spins], np.uint32)

    def _keep(self, kind, numbers):
        self._kept[kind].append(numbers.tolist())
        return numbers


def archery_of_the_article(c, draws, inh_probab, damping=None):
    f = [-cost(x) for x in c]
    c_prev, f_prev = [list(x) for x in c], list(f)
    for _ in range(T):
        r, z, dice = draws.next("roulette"), draws.next("normal"), draws.next("chance")
        rand = draws.next("I") if damping is None else None
        min_ff, max_ff = min(f), max(f_prev)
        for i in MEMBERS:
            x = []
            for d in COORDINATES:
                k, rnd, prev = pick([each - min_ff for each in f], r[i][d]), z[i][d] / 8, c_prev[i][d]
                if dice[i][d] < inh_probab:
                    x.append(c[k][d])
                elif damping is not None:
                    prob1, prob2 = ((f[j] - min_ff) / (max_ff - min_ff) if max_ff > min_ff else 0.5 for j in (i, k))
                    x.append(prev + rnd * (c[k][d] - prev) * (damping - prob1 - prob2))
                elif f[k] > f[i]:
                    x.append(prev + rnd * (c[k][d] - round(1 + rand[i][d]) * prev))
                else:
                    x.append(prev + rnd * (prev - round(1 + rand[i][d]) * c[k][d]))
            c[i] = bounded(x)
            yield c[i]
        f = [-cost(x) for x in c]
        for i in MEMBERS:
            if f[i] > f_prev[i]:
                c_prev[i], f_prev[i] = c[i], f[i]


def archery_of_the_paper(X, draws):
    for _ in range(T):
        spins, r, rand = draws.next("roulette"), draws.next("rand"), draws.next("I")
        P = [cost(x) - max(map(cost, X)) for x in X]
        for i in MEMBERS:
            intensity, new = round(1 + rand[i]), []
            for d in COORDINATES:
                k = pick(P, spins[i][d])
                if cost(X[k]) < cost(X[i]):
                    new.append(X[i][d] + r[i][d] * (X[k][d] - intensity * X[i][d]))
                else:
                    new.append(X[i][d] + r[i][d] * (X[i][d] - intensity * X[k][d]))
            yield (new := bounded(new))
            if cost(new) < cost(X[i]):
                X[i] = new


def asbo(X, draws):
    for _ in range(T):
        for phase in (1, 2, 3):
            b, w, r = min(X, key=cost), max(X, key=cost), draws.next("rand")
            rand = None if phase == 2 else draws.next("I")
            if phase == 1:
                yield (L := [(b[d] + w[d]) / 2 for d in COORDINATES])
            for i, x in enumerate(X):
                if phase == 2:
                    step = [b[d] - w[d] for d in COORDINATES]
                elif phase == 3:
                    step = [b[d] - round(1 + rand[i][d]) * x[d] for d in COORDINATES]
                elif cost(L) < cost(x):
                    step = [L[d] - round(1 + rand[i][d]) * x[d] for d in COORDINATES]
                else:
                    step = [x[d] - L[d] for d in COORDINATES]
                yield (new := bounded([x[d] + r[i][d] * step[d] for d in COORDINATES]))
                if cost(new) < cost(x):
                    X[i] = new


def ssaba(X, draws):
    for t in range(1, T + 1):
        best, S, r, rand = min(X, key=cost), 2 - t / T, draws.next("rand"), draws.next("I")
        for i, x in enumerate(X):
            yield (new := bounded([x[d] + S * r[i][d] * (best[d] - round(1 + rand[i]) * x[d]) for d in COORDINATES]))
            if cost(new) <= cost(x):
                X[i] = new


def arithmetic_move(Xb, MOP, explores, rand):
    new = []
    for d in COORDINATES:
        w = (HIGH[d] - LOW[d]) * 0.499 + LOW[d]
        if explores[d]:
            new.append(Xb[d] / (MOP + sys.float_info.epsilon) * w if rand[d] < 0.5 else Xb[d] * MOP * w)
        else:
            new.append(Xb[d] - MOP * w if rand[d] < 0.5 else Xb[d] + MOP * w)
    return bounded(new)


def aoa(X, draws):
    Xb = min(X, key=cost)
    for t in range(1, T + 1):
        MOP, MOA = 1 - (t / T) ** (1 / 5), 0.2 + t * ((1 - 0.2) / T)
        rand, coins = draws.next("rand"), draws.next("chance")
        for i in MEMBERS:
            yield (new := arithmetic_move(Xb, MOP, [each > MOA for each in rand[i]], coins[i]))
            Xb = min(Xb, new, key=cost)


def iaoa(X, draws, limit):
    Xb, F, trial = min(X, key=cost), [cost(x) for x in X], [0] * N
    for t in range(1, T + 1):
        own, rand, coins = draws.next("rand"), draws.next("rand"), draws.next("chance")
        for i in MEMBERS:
            RMOP = 1 - (t / T) ** (1 / (10 * own[i][0] - 1))
            p = math.tanh(abs(own[i][1] * (F[i] - cost(Xb)) / (F[i] + cost(Xb))))
            if trial[i] > limit:
                trial[i], p = 0, 1
            yield (new := arithmetic_move(Xb, RMOP, [each < p for each in rand[i]], coins[i]))
            F[i], trial[i] = (cost(new), 0) if cost(new) < F[i] else (F[i], trial[i] + 1)
            Xb = min(Xb, new, key=cost)


@pytest.mark.parametrize(
    ("name", "plain", "settings"),
    [
        ("AA", archery_of_the_article, [0]),
        ("AAm-inherit", archery_of_the_article, [0.5]),
        ("AAm", archery_of_the_article, [0.5, 1]),
        ("AAm:inhProbab=0.3", archery_of_the_article, [0.3, 1]),
        ("AAm-2", archery_of_the_article, [0.5, 2]),
        ("AA-paper", archery_of_the_paper, []),
        ("ASBO", asbo, []),
        ("SSABA", ssaba, []),
        ("AOA", aoa, []),
        ("IAOA", iaoa, [4]),
        ("IAOA:limit=1", iaoa, [1]),
    ],
)
@pytest.mark.parametrize("seed", [0, 1])
def test_each_step_is_the_sources(name, plain, settings, seed, monkeypatch):
    algorithm, draws, seen = find_algorithm(name).with_params({"popSize": N}), FixedDraws(), []
    monkeypatch.setattr(f"{type(algorithm).__module__}.Draws", lambda rng: draws)

    def objective(points):
        seen.extend(points.tolist())
        return np.array([cost(x) for x in points])

    run(algorithm, Problem(Space(LOW, HIGH), objective), algorithm.budget_for(T), np.random.default_rng(seed))
    np.testing.assert_allclose(seen[N:], list(plain(seen[:N], draws, *settings)), rtol=1e-9, atol=1e-12)
