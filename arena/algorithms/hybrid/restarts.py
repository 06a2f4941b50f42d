"""Spending the rest of the budget on fresh attempts, group by group, with more for those that gain."""

import heapq
from collections.abc import Callable, Iterator
from functools import partial

from arena.algorithms.hybrid.covariance import evolve, usual_population
from arena.algorithms.hybrid.expedition import LARGEST_MATRIX, Expedition, Stage
from arena.algorithms.hybrid.lines import polish, scan
from arena.algorithms.hybrid.pooling import pool_sample
from arena.algorithms.hybrid.quasi_newton import climb
from arena.kernels import Array, Indices

Tactic = Callable[[Expedition, Indices], Stage[None]]

_LARGEST_POPULATION = 200
_TRIAL_WIDTH = 1e-3  # a run of CMA-ES that has found nothing better by this width is dropped
_ENTRY_CHARGE = 20


def share_of(expedition: Expedition, group: Indices) -> float:
    """The group's part of the budget that is left."""
    return expedition.left * group.size / expedition.free.size


def roomy_population(expedition: Expedition, group: Indices) -> int:
    """The largest population with which CMA-ES can still converge on the group's share."""
    affordable = int(share_of(expedition, group) / (60 + 6 * group.size))
    return max(usual_population(group.size), min(affordable, _LARGEST_POPULATION))


def keep_trying(expedition: Expedition, groups: list[Indices]) -> Stage[None]:
    """The attempt that has cost least, for its weight and its group's size, goes next. A gain is charged less."""
    leads = yield from pool_sample(expedition, groups)
    attempts: list[tuple[Tactic, Indices, float]] = []  # with their weights
    for number, group in enumerate(groups):
        attempts.append((partial(_climb_from_sample, leads.get(number, iter(()))), group, 3))
        attempts.append((scan, group, 2))
        if group.size > 1:
            attempts.append((_evolve_nearby, group, 0.7))
            attempts.append((_evolve_afresh, group, 0.5 if len(groups) > 1 else 4))
    if len(groups) > 1:
        attempts.append((_evolve_nearby, expedition.free, 0.25))  # in case the groups are wrong
    # Each starts with a charge, so that a budget too short for them all goes to the weightiest.
    queue = sorted((_ENTRY_CHARGE / weight, number) for number, (_, _, weight) in enumerate(attempts))
    while True:
        cost, number = queue[0]
        tactic, group, weight = attempts[number]
        left, before = expedition.left, expedition.fitness
        yield from tactic(expedition, group)
        charge = (left - expedition.left) / group.size / weight
        if expedition.fitness - before > 1e-9 * abs(before):
            charge /= 4
            yield from polish(expedition, group, 0.01, min(30 * group.size, share_of(expedition, group) / 2))
        heapq.heapreplace(queue, (cost + charge, number))


def _climb_from_sample(leads: Iterator[Array], expedition: Expedition, group: Indices) -> Stage[None]:
    trials = next(leads, None)
    if trials is None:
        trials = expedition.rng.random((min(10 * group.size, _LARGEST_POPULATION), group.size))
    fitness = yield from expedition.vary(group, trials)
    if group.size <= LARGEST_MATRIX:
        leader = fitness.argmax()
        allowance = max(share_of(expedition, group) / 2, 20 * group.size)
        yield from climb(expedition, group, trials[leader], fitness.item(leader), allowance)


def _evolve_nearby(expedition: Expedition, group: Indices) -> Stage[None]:
    mean, sigma = expedition.best[group], 0.1 ** expedition.rng.uniform(1, 2)
    population, allowance = 2 * usual_population(group.size), share_of(expedition, group)
    return evolve(expedition, group, mean, sigma, population, allowance, trial_width=_TRIAL_WIDTH)


def _evolve_afresh(expedition: Expedition, group: Indices) -> Stage[None]:
    least, most = usual_population(group.size), roomy_population(expedition, group)
    population = round(least * (most / least) ** expedition.rng.uniform(0.5, 1))
    mean, allowance = expedition.rng.random(group.size), share_of(expedition, group)
    return evolve(expedition, group, mean, 0.2, population, allowance, cooled=True, trial_width=_TRIAL_WIDTH)
