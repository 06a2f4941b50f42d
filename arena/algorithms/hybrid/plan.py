"""The order in which Scout's searches are tried."""

from itertools import cycle

from arena.algorithms.hybrid import restarts
from arena.algorithms.hybrid.constrained import climb_within_constraints, restart_within_constraints
from arena.algorithms.hybrid.covariance import evolve, usual_population
from arena.algorithms.hybrid.filler import Filler
from arena.algorithms.hybrid.grouping import find_groups
from arena.algorithms.hybrid.lines import leaps_gain, polish
from arena.algorithms.hybrid.marginals import BINS, learn_marginals
from arena.algorithms.hybrid.quasi_newton import climb
from arena.algorithms.hybrid.reversals import SmallGroups
from arena.algorithms.hybrid.state import LARGEST_MATRIX, SearchState, Stage
from arena.algorithms.hybrid.surrogate import SurrogateSearch
from arena.algorithms.hybrid.survey import Traits, survey
from arena.kernels import Indices

# Budgets, in evaluations for each free coordinate.
_SCARCE = 4  # too few to step along every axis
_AMPLE = 40  # enough to look for groups, or to learn how coordinates are coupled
_FEW = 150  # up to here, a surrogate makes better use of them than the survey
_RICH = 500  # enough to search both with groups and without

_MOST_MODELLED = 30  # coordinates
_SURROGATE_BUDGETS = (1000, 2000)  # it may always have the first, and never has more than the second


def plan(state: SearchState, filler: Filler) -> Stage[None]:
    """It never ends by itself."""
    free = state.free
    if not free.size:
        yield from state.visit(free, state.best[free])
    least, most = _SURROGATE_BUDGETS
    few = min(max(_FEW * free.size, least), most)
    modelled = free.size <= _MOST_MODELLED and (state.left <= few or state.continuous.size < free.size)
    places = state.latin_sample(state.in_batches(min(3 + state.left // 12, 21)))
    sample = yield from state.vary(free, places)
    if state.can_follow_constraints:
        yield from restart_within_constraints(state)
    if modelled:
        allowance = state.left if state.left <= most else min(state.left // 2, most)
        yield from _search_with_surrogate(state, SurrogateSearch(state, places, sample, allowance))
    traits = yield from survey(state, sample)
    yield from _approach(state, traits)
    yield from filler.exchange()
    yield from _search_in_noise(state, traits) if traits.noisy else _search_groups(state, traits, filler)


def _search_with_surrogate(state: SearchState, surrogate: SurrogateSearch) -> Stage[None]:
    """Halfway, a climb finds the last digits that a model can't. It soon gives up where the ground is not smooth."""
    smooth = state.continuous
    yield from surrogate.search(until=0.5)
    if smooth.size and state.left > 5 * (state.in_batches(smooth.size) + 2 * state.batch):
        if state.can_follow_constraints:
            yield from climb_within_constraints(state, state.best[state.free], state.left / 2)
        else:
            yield from climb(state, smooth, state.best[smooth], state.fitness, state.left / 2)
    yield from surrogate.search(until=1)


def _approach(state: SearchState, traits: Traits) -> Stage[None]:
    """The searches that treat each coordinate alone. On a small budget they get all of it."""
    free = state.free
    wealth = state.left / free.size
    stride = 0.2
    if wealth < _SCARCE or (traits.rugged and (wealth < _AMPLE or not traits.coupled)):
        # Without noise, the searches by group make better use of anything more.
        each = min(wealth, 8 + 0.4 * wealth, 200 if traits.noisy else 24)
        yield from learn_marginals(state, int(each * free.size))
        stride = 1 / BINS
    if traits.drowned:
        return
    if free.size > LARGEST_MATRIX:
        allowance = max(state.left / 2, _AMPLE * free.size)
    elif wealth >= _AMPLE or (traits.coupled and not traits.rugged and not traits.noisy):
        allowance = 9 * free.size  # three steps along each axis, before the searches that learn the coupling
    else:
        allowance = state.left
    yield from polish(state, free, stride, allowance)


def _search_in_noise(state: SearchState, traits: Traits) -> Stage[None]:
    """Large populations average the noise out. Cooling gathers the last points, and so the luckiest, at their mean."""
    free = state.free
    for sigma in cycle((0.15, 0.03) if traits.coupled else (0.03, 0.15)):
        population = restarts.roomy_population(state, free)
        yield from evolve(state, free, state.best[free], sigma, population, state.left, cooled=True)


def _search_groups(state: SearchState, traits: Traits, filler: Filler) -> Stage[None]:
    free = state.free
    groups, hidden = [free], None
    if not traits.coupled and state.left > _AMPLE / 2 * free.size:
        groups = yield from find_groups(state)
    for group in groups:
        if group.size <= LARGEST_MATRIX:
            allowance = restarts.share_of(state, group) * (0.05 if traits.rugged else 0.6)
            yield from climb(state, group, state.best[group], state.fitness, allowance)
    yield from filler.exchange()
    if len(groups) == 1:
        hidden = yield from _search_as_one(state, traits)
    elif max(map(len, groups)) > max(2, free.size / 2):  # plateaus can hide a transform from the survey
        hidden = yield from _find_hidden_groups(state, traits, likely=False)
    yield from restarts.keep_trying(state, hidden or groups, filler, certain=not hidden)


def _search_as_one(state: SearchState, traits: Traits) -> Stage[list[Indices] | None]:
    """Run CMA-ES on all coordinates, unless they turn out to have groups after all. Those are returned."""
    free = state.free
    likely = _can_regroup(state) and (yield from leaps_gain(state))
    if not (likely or traits.rugged):
        yield from evolve(state, free, state.best[free], 0.1, usual_population(free.size), state.left)
    hidden = yield from _find_hidden_groups(state, traits, likely)
    if hidden or not traits.rugged:
        return hidden
    share = 0.6 if state.left > _RICH * free.size else 1
    population = max(usual_population(free.size), int(share * restarts.roomy_population(state, free)))
    yield from evolve(state, free, state.best[free], 0.2, population, share * state.left, cooled=True)
    return (yield from _find_hidden_groups(state, traits, likely=True)) if share < 1 else None


def _can_regroup(state: SearchState) -> bool:
    return state.free.size > 3 and state.left > 2 * _AMPLE * state.free.size


def _find_hidden_groups(state: SearchState, traits: Traits, likely: bool) -> Stage[list[Indices] | None]:
    """Groups that a transform of the value or weak coupling keeps from adding up; None if there is no sign of any."""
    free, small = state.free, SmallGroups(state)
    if not _can_regroup(state) or not ((yield from small.find(state.left / 4)) or likely):
        return None
    if traits.coupled and (traits.rugged or small.wary):
        # The fewer links can be trusted, the more is left to average effects. Links show best on a peak.
        yield from learn_marginals(state, min((80 if small.wary else 24) * free.size, state.left // 3))
        yield from polish(state, free, 1 / BINS, 9 * free.size)
    for _ in range(2):
        yield from small.extend(state.left / 4)
    return small.groups
