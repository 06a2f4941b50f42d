"""CMA-ES (N. Hansen and A. Ostermeier, 2001), with the active update (G. Jastrebski and D. Arnold, 2006).

A large group adapts only the diagonal (R. Ros and N. Hansen, 2008).
"""

import math

import numpy as np

from arena.algorithms.hybrid.state import LARGEST_MATRIX, SearchState, Stage, reflect
from arena.algorithms.operators import ranking
from arena.kernels import Array, Indices

_WIDEST = 0.5
_NARROWEST = 1e-13


def usual_population(dimension: int) -> int:
    return 4 + int(3 * math.log(dimension))


def evolve(
    state: SearchState,
    group: Indices,
    mean: Array,
    sigma: float,
    population: int,
    allowance: float,
    *,
    cooled: bool = False,
    trial_width: float = 0.0,
) -> Stage[None]:
    """One run, until it has converged, stalled, settled far below the best point, or spent the allowance.

    On rugged ground a run can stay wide for ever, so a `cooled` one must narrow a thousandfold over its allowance.
    A run that narrows to `trial_width` without having found a better point is dropped.
    """
    population = state.in_batches(population)
    distribution = _Distribution(mean, sigma, population)
    at_start, to_beat = state.trials, state.fitness
    patience = (30 + 30 * group.size // population) * (3 if cooled else 1)
    record, idle, settled = -math.inf, 0, 0
    while (spent := state.trials - at_start) < allowance and idle < patience and settled < 3:
        distribution.sigma = min(
            distribution.sigma, _WIDEST / 2 * 1e-3 ** ((spent / allowance) ** 1.3) if cooled else _WIDEST
        )
        if distribution.sigma < max(_NARROWEST, 0.0 if state.fitness > to_beat else trial_width):
            return
        draws = state.rng.standard_normal((population, group.size))
        steps = distribution.shaped(draws)
        fitness = yield from state.vary(group, reflect(distribution.mean + distribution.sigma * steps))
        order = ranking(fitness)
        top, middle, bottom = (fitness.item(order[place]) for place in (0, population // 2, -1))
        record, idle = (middle, 0) if middle > record else (record, idle + 1)
        level = top - bottom <= max(1e-13 * abs(top), (state.fitness - top) / 30)
        settled = settled + 1 if level else 0
        distribution.learn(draws[order], steps[order])


class _Distribution:
    """A normal distribution that learns from ranked samples. The constants are those of Hansen's tutorial (2016)."""

    def __init__(self, mean: Array, sigma: float, population: int) -> None:
        size = mean.size
        self.mean, self.sigma = mean, sigma
        self.full = size <= LARGEST_MATRIX
        self.covariance = np.eye(size) if self.full else np.ones(size)
        self.root = self.covariance.copy()
        self.sigma_path, self.path = np.zeros(size), np.zeros(size)
        self.generation = 0

        ranks = math.log((population + 1) / 2) - np.log(np.arange(1, population + 1))
        good, bad = np.maximum(ranks, 0), np.minimum(ranks, 0)
        self.parents = good / good.sum()
        self.mass = mass = 1 / float(self.parents @ self.parents)
        self.sigma_rate = (mass + 2) / (size + mass + 3)
        self.damping = 1 + self.sigma_rate + 2 * max(0, math.sqrt((mass - 1) / (size + 1)) - 1)
        self.path_rate = (4 + mass / size) / (size + 4 + 2 * mass / size)
        haste = 1 if self.full else (size + 2) / 3
        self.rank_one = haste * 2 / ((size + 1.3) ** 2 + mass)
        self.rank_mu = min(1 - self.rank_one, haste * 2 * (mass - 1.75 + 1 / mass) / ((size + 2) ** 2 + mass))
        still_definite = (1 - self.rank_one - self.rank_mu) / (size * self.rank_mu)
        self.losers = bad / -bad.sum() * min(1 + self.rank_one / self.rank_mu, still_definite)
        self.decay = 1 - self.rank_one - self.rank_mu * (1 + self.losers.sum())
        self.usual_length = math.sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size**2))

    def shaped(self, draws: Array) -> Array:
        return draws @ self.root if self.full else draws * self.root

    def learn(self, draws: Array, steps: Array) -> None:
        """From a generation's standard normal draws and the steps made of them, best first."""
        size, shift = self.mean.size, self.parents @ steps
        self.mean = self.mean + self.sigma * shift
        self.sigma_path = self._followed(self.sigma_path, self.parents @ draws, self.sigma_rate)
        length = math.sqrt(self.sigma_path @ self.sigma_path) / self.usual_length
        self.path = self._followed(self.path, shift * (length < 1.4 + 2 / (size + 1)), self.path_rate)

        weights = self.rank_mu * (self.parents + self.losers * size / np.einsum("ij,ij->i", draws, draws))
        self.covariance *= self.decay
        if self.full:
            self.covariance += (steps.T * weights) @ steps + self.rank_one * self.path[:, np.newaxis] * self.path
        else:
            self.covariance += weights @ steps**2 + self.rank_one * self.path**2
        self.generation += 1
        if not self.full or self.generation % (1 + size // 10) == 0:
            self._take_root()
        self.sigma *= math.exp(min(1, self.sigma_rate / self.damping * (length - 1)))

    def _followed(self, path: Array, step: Array, rate: float) -> Array:
        return (1 - rate) * path + math.sqrt(rate * (2 - rate) * self.mass) * step

    def _take_root(self) -> None:
        variances, axes = np.linalg.eigh(self.covariance) if self.full else (self.covariance, None)
        largest = variances.max()
        lengths = np.sqrt(np.maximum(variances / largest, 1e-16))
        self.root = lengths if axes is None else (axes * lengths) @ axes.T
        # The scale is moved into sigma, which is then the width of the longest axis.
        self.covariance /= largest
        self.path /= math.sqrt(largest)
        self.sigma *= math.sqrt(largest)
