"""Problems from none of the suites, to try Scout on. Each is drawn afresh for a run, and has a minimum of 0.

`python -m tests.algorithms.unseen_problems` prints the table in docs/scout.md.
"""

from dataclasses import replace

import numpy as np
from scipy.stats import ortho_group

from arena.algorithms.lookup import find_algorithm
from arena.core import Problem, Space, run

RIVALS = ("DE", "ANS")


def cube(dimension, step=0.0):
    return Space(np.zeros(dimension), np.ones(dimension), step)


def wells(rng, size):
    """Five wells of different depths and widths."""
    centres, widths = rng.uniform(0.1, 0.9, (5, size)), rng.uniform(0.02, 0.06, 5) * size
    depths = np.linspace(1, 0.4, 5)

    def value(points):
        distances = np.square(points[:, np.newaxis] - centres).sum(axis=2)
        return 1 - (depths * np.exp(-distances / widths)).max(axis=1)

    return value


def valley(rng, size, condition=1e4, centre=None):
    """A rotated quadratic."""
    centre = rng.uniform(0.1, 0.9, size) if centre is None else centre
    axes = ortho_group.rvs(size, random_state=rng) * np.geomspace(1, condition**-0.5, size)
    return lambda points: np.square((points - centre) @ axes).sum(axis=1)


def scattered_groups(rng, sizes):
    return np.split(rng.permutation(sum(sizes)), np.cumsum(sizes)[:-1])


def mean_over(rng, groups, make):
    parts = [(group, make(rng, len(group))) for group in groups]
    return lambda points: sum(part(points[:, group]) for group, part in parts) / len(parts)


def wells_in_groups(rng):
    return Problem(cube(36), mean_over(rng, scattered_groups(rng, [1, 3, 3, 5] * 3), wells)), None


def wells_that_do_not_add_up(rng):
    problem, _ = wells_in_groups(rng)
    return replace(problem, objective=lambda points: np.sqrt(problem.objective(points))), None


def valleys_in_groups(rng):
    return Problem(cube(40), mean_over(rng, scattered_groups(rng, [4, 7, 12, 17]), valley)), None


def overlapping_valleys(rng):
    centre, order = rng.uniform(0.1, 0.9, 30), rng.permutation(30)
    groups = [np.roll(order, shift)[:5] for shift in range(0, 30, 3)]
    parts = [(group, valley(rng, 5, centre=centre[group])) for group in groups]
    return Problem(cube(30), lambda points: sum(part(points[:, group]) for group, part in parts)), None


def rippled_cone(rng):
    centre, axes = rng.uniform(0.1, 0.9, 20), ortho_group.rvs(20, random_state=rng)

    def value(points):
        turned = (points - centre) @ axes
        return np.linalg.norm(turned, axis=1) + np.abs(np.sin(25 * turned)).mean(axis=1)

    return Problem(cube(20), value), None


def noisy_valley(rng):
    exact = valley(rng, 15, condition=100)
    return Problem(cube(15), lambda points: exact(points) + 0.02 * rng.standard_normal(len(points))), exact


def valley_on_a_grid(rng):
    return Problem(cube(20, 0.05), valley(rng, 20, 100, centre=rng.integers(2, 19, 20) * 0.05)), None


def terraced_wells(rng):
    def terraced(rng, size):
        smooth = wells(rng, size)
        return lambda points: np.floor(10 * smooth(points)) / 10

    return Problem(cube(30), mean_over(rng, scattered_groups(rng, [3] * 10), terraced)), None


def slope_in_a_ball(rng):
    centre, direction = rng.uniform(0.3, 0.7, 10), ortho_group.rvs(10, random_state=rng)[0]

    def outside(points):
        return np.linalg.norm(points - centre, axis=1, keepdims=True) - 0.25

    return Problem(cube(10), lambda points: (points - centre) @ direction + 0.25, constraints=outside), None


def many_ripples(rng):
    triples, centre = rng.permutation(600).reshape(3, -1), rng.uniform(0.1, 0.9, 600)

    def value(points):
        radius = np.sqrt(np.square(points - centre)[:, triples].sum(axis=1))
        return (radius + 0.3 * np.sin(12 * radius) ** 2).mean(axis=1)

    return Problem(cube(600), value), None


def small_valley(rng):
    return Problem(cube(6), valley(rng, 6)), None


# Each makes a problem, with its objective free of noise if it has any; and the budget that it gets.
BUDGETS = {
    wells_in_groups: 10_000,
    wells_that_do_not_add_up: 10_000,
    terraced_wells: 10_000,
    valleys_in_groups: 10_000,
    overlapping_valleys: 10_000,
    rippled_cone: 10_000,
    noisy_valley: 10_000,
    valley_on_a_grid: 10_000,
    slope_in_a_ball: 10_000,
    many_ripples: 10_000,
    small_valley: 300,
}


def median_error(name, make, seeds):
    """The true value of the point that a run returns, where an infeasible one counts as infinite."""
    errors = []
    for seed in seeds:
        rng = np.random.default_rng(seed)
        problem, exact = make(rng)
        result = run(find_algorithm(name), problem, BUDGETS[make], rng)
        errors.append((exact or problem.objective)(result.x[np.newaxis])[0] if result.success else np.inf)
    return float(np.median(errors))


if __name__ == "__main__":
    for make in BUDGETS:
        cells = (f"{median_error(name, make, range(11)):.2g}" for name in ("Scout", *RIVALS))
        print(f"| {make.__name__.replace('_', ' ')} | {' | '.join(cells)} |")
