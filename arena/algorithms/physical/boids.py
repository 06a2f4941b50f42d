"""The flocking model of C. Reynolds, used as an optimiser."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from arena.algorithms.operators import pop_size_param, rescale
from arena.core import Algorithm, Search, Space, param
from arena.kernels import Array, inlined, reduction

_RADIUS = "radius of {}, as a share of the box's diagonal"


@dataclass(frozen=True)
class Boids(Algorithm):
    """Boids fly at a fixed speed, steering towards, away from and along with their neighbours.

    Values enter only as the masses in cohesion, whose default radius is so small that the search is nearly blind. The
    neighbours' centre is divided by the mass of the whole flock, so cohesion mostly pulls to the origin. Nothing is
    random after the first epoch. Guards: cohesion is skipped if the rest of the flock has no mass, and a boid whose
    velocity cancels out flies at the least speed.
    """

    title = "boids algorithm"
    origin = "C. Reynolds, 1986; made an optimiser by A. Dik, 2024 (MQL5 article 14576)"

    pop_size: int = pop_size_param(50, help="boids")
    cohesion_weight: float = param(0.6, low=0.0, high=10.0, help="pull towards the neighbours' centre of mass")
    cohesion_dist: float = param(0.001, low=0.0, high=1.0, help=_RADIUS.format("cohesion"))
    separation_weight: float = param(0.005, low=0.0, high=10.0, help="push away from each neighbour")
    separation_dist: float = param(0.03, low=0.0, high=1.0, help=_RADIUS.format("separation"))
    alignment_weight: float = param(0.1, low=0.0, high=10.0, help="pull towards the neighbours' mean velocity")
    alignment_dist: float = param(0.1, low=0.0, high=1.0, help=_RADIUS.format("alignment"))
    max_speed: float = param(0.001, low=0.0, high=1.0, help="length of a step, in ranges")
    min_speed: float = param(0.0001, low=0.0, high=1.0, help="least step in each coordinate, as a share of its range")

    def search(self, space: Space, budget: int, rng: Generator) -> Search:
        positions = space.sample(rng, self.pop_size)
        velocities = 0.001 * space.span * rng.uniform(-1, 1, positions.shape)
        weights = self.cohesion_weight, self.separation_weight, self.alignment_weight
        radii = np.array([self.cohesion_dist, self.separation_dist, self.alignment_dist])
        squared_radii = radii**2 * np.square(space.span).sum()
        while True:
            fitness = yield positions
            masses = rescale(fitness, fitness.min(), fitness.max())
            _flock(
                positions,
                velocities,
                masses,
                weights,
                squared_radii,
                self.max_speed,
                self.min_speed,
                space.low,
                space.high,
            )


@inlined
def _add(total: Array, factor: float, row: Array) -> None:
    for c in range(total.size):
        total[c] += factor * row[c]


@reduction
def _flock(
    positions: Array,
    velocities: Array,
    masses: Array,
    weights: tuple[float, float, float],
    squared_radii: Array,
    speed: float,
    least_speed: float,
    low: Array,
    high: Array,
) -> None:
    count, dimension = positions.shape
    cohesion, separation, alignment = weights
    gaps = np.empty(count)
    for i in range(count):
        position, velocity = positions[i], velocities[i]
        flock_mass, coheres, aligned = 0.0, False, 0
        for j in range(count):
            gap = 0.0
            for c in range(dimension):
                gap += (position[c] - positions[j, c]) ** 2
            gaps[j] = np.inf if j == i else gap
            flock_mass += 0.0 if j == i else masses[j]
            coheres |= gaps[j] < squared_radii[0]
            aligned += gaps[j] < squared_radii[2]

        if coheres and flock_mass > 0:
            _add(velocity, -cohesion, position)
        for j in range(count):
            if gaps[j] < squared_radii[0] and flock_mass > 0:
                _add(velocity, cohesion * masses[j] / flock_mass, positions[j])
            if gaps[j] < squared_radii[1]:
                for c in range(dimension):
                    velocity[c] += separation * (position[c] - positions[j, c])
        if aligned:
            for c in range(dimension):
                velocity[c] *= 1 - alignment
            for j in range(count):
                if gaps[j] < squared_radii[2]:
                    _add(velocity, alignment / aligned, velocities[j])

        squared_length = 0.0
        for c in range(dimension):
            squared_length += velocity[c] ** 2
        to_speed = speed / math.sqrt(squared_length) if squared_length > 0 else 0.0
        for c in range(dimension):
            share = max(abs(velocity[c]) * to_speed, least_speed)
            backwards = (velocity[c] < 0) != ((position[c] < low[c]) | (position[c] > high[c]))
            velocity[c] = (-share if backwards else share) * (high[c] - low[c])
            position[c] += velocity[c]
