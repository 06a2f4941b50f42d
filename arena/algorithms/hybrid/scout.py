"""Scout: the order in which its searches are tried."""

from dataclasses import dataclass
from itertools import cycle

from numpy.random import Generator

from arena.algorithms.hybrid import restarts
from arena.algorithms.hybrid.covariance import evolve, usual_population
from arena.algorithms.hybrid.expedition import LARGEST_MATRIX, Expedition, Stage
from arena.algorithms.hybrid.grouping import find_groups
from arena.algorithms.hybrid.lines import polish
from arena.algorithms.hybrid.marginals import BINS, learn_marginals
from arena.algorithms.hybrid.quasi_newton import climb
from arena.algorithms.hybrid.survey import Terrain, survey
from arena.core import Algorithm, Search, Space, param

# Budgets, in evaluations for each free coordinate.
_SCARCE = 4  # too few to step along every axis
_AMPLE = 40  # enough to look for groups, or to learn how coordinates are coupled


@dataclass(frozen=True)
class Scout(Algorithm):
    """Spends a little of its budget on learning what kind of problem it has, then searches to suit.

    On rugged ground it learns each coordinate's average effect from whole populations; on smooth ground it takes
    parabolic and quasi-Newton steps. It finds the groups of coordinates that interact, and gives each its own restarts
    of line searches and CMA-ES. It plans for the budget that it is given.
    """

    title = "survey, then search to suit"
    origin = "this project; docs/scout.md credits the methods that it combines"

    batch: int = param(1, low=1, high=1024, help="how many points you can evaluate at once")

    @property
    def evaluations_per_iteration(self) -> int:
        """Its batches vary in size, so this only sets what counts as an iteration."""
        return 50

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        expedition = Expedition(space, budget, rng)
        free = expedition.free
        yield from expedition.visit(free, expedition.best[free])
        if not free.size:
            return
        terrain = yield from survey(expedition)
        yield from _approach(expedition, terrain)
        yield from _search_in_noise(expedition, terrain) if terrain.noisy else _search_groups(expedition, terrain)


def _approach(expedition: Expedition, terrain: Terrain) -> Stage[None]:
    """The searches that treat each coordinate alone. On a small budget they get all of it."""
    free = expedition.free
    wealth = expedition.left / free.size
    stride = 0.2
    if wealth < _SCARCE or (terrain.rugged and (wealth < _AMPLE or not terrain.coupled)):
        # Without noise, the searches by group make better use of anything more.
        each = min(wealth, 8 + 0.4 * wealth, 200 if terrain.noisy else 24)
        yield from learn_marginals(expedition, int(each * free.size))
        stride = 1 / BINS
    if terrain.drowned:
        return
    if free.size > LARGEST_MATRIX:
        allowance = max(expedition.left / 2, _AMPLE * free.size)
    elif wealth >= _AMPLE or (terrain.coupled and not terrain.rugged and not terrain.noisy):
        allowance = 9 * free.size  # three steps along each axis, before the searches that learn the coupling
    else:
        allowance = expedition.left
    yield from polish(expedition, free, stride, allowance)


def _search_in_noise(expedition: Expedition, terrain: Terrain) -> Stage[None]:
    """Large populations average the noise out. Cooling gathers the last points, and so the luckiest, at their mean."""
    free = expedition.free
    for sigma in cycle((0.15, 0.03) if terrain.coupled else (0.03, 0.15)):
        population = restarts.roomy_population(expedition, free)
        yield from evolve(expedition, free, expedition.best[free], sigma, population, expedition.left, cooled=True)


def _search_groups(expedition: Expedition, terrain: Terrain) -> Stage[None]:
    free = expedition.free
    groups = [free]
    if not terrain.coupled and expedition.left > _AMPLE / 2 * free.size:
        groups = yield from find_groups(expedition)
    for group in groups:
        if group.size <= LARGEST_MATRIX:
            allowance = restarts.share_of(expedition, group) * (0.05 if terrain.rugged else 0.6)
            yield from climb(expedition, group, expedition.best[group], expedition.fitness, allowance)
    if len(groups) == 1:
        start, left = expedition.best[free], expedition.left
        if terrain.rugged:
            population = restarts.roomy_population(expedition, free)
            yield from evolve(expedition, free, start, 0.2, population, left, cooled=True)
        else:
            yield from evolve(expedition, free, start, 0.1, usual_population(free.size), left)
    yield from restarts.keep_trying(expedition, groups)
