"""Spending the rest of the budget on fresh attempts, group by group, with more for those that gain."""

import heapq
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from arena.algorithms.hybrid.constrained import climb_within_constraints
from arena.algorithms.hybrid.covariance import evolve, usual_population
from arena.algorithms.hybrid.filler import Filler
from arena.algorithms.hybrid.lines import polish, scan
from arena.algorithms.hybrid.memory import MOST_AT_ONCE
from arena.algorithms.hybrid.pooling import pool_sample
from arena.algorithms.hybrid.quasi_newton import climb
from arena.algorithms.hybrid.state import LARGEST_MATRIX, SearchState, Stage, reflect
from arena.kernels import Array, Indices

Tactic = Callable[[SearchState, Indices], Stage[None]]

_LARGEST_POPULATION = 200
_TRIAL_WIDTH = 1e-3  # a run of CMA-ES that has found nothing better by this width is dropped
_ENTRY_CHARGE = 20


def share_of(state: SearchState, group: Indices) -> float:
    """The group's part of the budget that is left."""
    return state.left * group.size / state.free.size


def roomy_population(state: SearchState, group: Indices) -> int:
    """The largest population with which CMA-ES can still converge on the group's share."""
    affordable = int(share_of(state, group) / (60 + 6 * group.size))
    return max(usual_population(group.size), min(affordable, _LARGEST_POPULATION))


def keep_trying(state: SearchState, groups: list[Indices], filler: Filler, certain: bool) -> Stage[None]:
    """The attempt that has cost least, for its weight and its group's size, goes next. A gain is charged less."""
    attempts = _attempts(state, groups, (yield from pool_sample(state, groups)), certain)
    # Each starts with a charge, so that a budget too short for them all goes to the weightiest.
    queue = sorted((_ENTRY_CHARGE / weight, number) for number, (_, _, weight) in enumerate(attempts))
    while True:
        cost, number = queue[0]
        tactic, group, weight = attempts[number]
        yield from filler.exchange()
        trials, left, before = state.trials, state.left, state.fitness
        yield from tactic(state, group)
        charge = max(state.trials - trials, 1) / group.size / weight
        if state.fitness - before > 1e-9 * abs(before):
            charge /= 4
            yield from polish(state, group, 0.01, min(30 * group.size, share_of(state, group) / 2))
        elif state.left == left:
            yield from _sample_unknown(state)
        heapq.heapreplace(queue, (cost + charge, number))


def _attempts(
    state: SearchState, groups: list[Indices], leads: dict[int, Iterator[Array]], certain: bool
) -> list[tuple[Tactic, Indices, float]]:
    """Each with its group and its weight."""
    attempts: list[tuple[Tactic, Indices, float]] = []
    for number, group in enumerate(groups):
        attempts.append((partial(_climb_from_sample, leads=leads.get(number)), group, 3))
        attempts.append((scan, group, 2))
        if group.size > 1:
            attempts.append((_evolve_nearby, group, 0.7))
            attempts.append((_evolve_afresh, group, 0.5 if len(groups) > 1 else 4))
    # The groups may be wrong.
    if len(groups) > 1:
        attempts.append((_evolve_nearby, state.free, 0.25 if certain else 0.5))
    if not certain:
        attempts += [(_evolve_afresh, state.free, 0.5), (_climb_from_sample, state.free, 1)]
        if len(singles := [group for group in groups if group.size == 1]) > 1:
            attempts.append((_climb_in_a_pair, np.concatenate(singles), 4))
    if state.can_follow_constraints:
        attempts.append((_follow_constraints_nearby, state.free, 4))
    return attempts


def _sample_unknown(state: SearchState) -> Stage[None]:
    """Uniform draws, enough that some are new even when little of the grid is left."""
    count = min(state.batch / (1 - state.memory.asked / state.grid_size), MOST_AT_ONCE)
    yield from state.vary(state.free, state.rng.random((int(count), state.free.size)))


def _climb_from_sample(state: SearchState, group: Indices, leads: Iterator[Array] | None = None) -> Stage[None]:
    trials = next(leads, None) if leads else None
    if trials is None:
        trials = state.rng.random((min(10 * group.size, _LARGEST_POPULATION), group.size))
    fitness = yield from state.vary(group, trials)
    if group.size <= LARGEST_MATRIX:
        leader = fitness.argmax()
        allowance = max(share_of(state, group) / 2, 20 * group.size)
        yield from climb(state, group, trials[leader], fitness.item(leader), allowance)


def _climb_in_a_pair(state: SearchState, singles: Indices) -> Stage[None]:
    """In case a link between two of them was missed."""
    return _climb_from_sample(state, state.rng.choice(singles, 2, replace=False))


def _follow_constraints_nearby(state: SearchState, group: Indices) -> Stage[None]:
    widths = np.maximum(0.1 ** state.rng.uniform(0.5, 2), state.grain[group])
    start = reflect(state.best[group] + widths * state.rng.standard_normal(group.size))
    yield from climb_within_constraints(state, start, state.left / 2)


def _evolve_nearby(state: SearchState, group: Indices) -> Stage[None]:
    mean, sigma = state.best[group], 0.1 ** state.rng.uniform(1, 2)
    population, allowance = 2 * usual_population(group.size), share_of(state, group)
    return evolve(state, group, mean, sigma, population, allowance, trial_width=_TRIAL_WIDTH)


def _evolve_afresh(state: SearchState, group: Indices) -> Stage[None]:
    least, most = usual_population(group.size), roomy_population(state, group)
    population = round(least * (most / least) ** state.rng.uniform(0.5, 1))
    mean, allowance = state.rng.random(group.size), share_of(state, group)
    return evolve(state, group, mean, 0.2, population, allowance, cooled=True, trial_width=_TRIAL_WIDTH)
