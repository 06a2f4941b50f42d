"""What several algorithms share. Everything here maximises."""

from arena.algorithms.operators.distances import squared_distances, squared_distances_within
from arena.algorithms.operators.draws import Draws
from arena.algorithms.operators.memory import Best, ElitePool, PersonalBests
from arena.algorithms.operators.partners import other_than, other_than_three, other_than_two
from arena.algorithms.operators.population import pop_size_param, ranking, rescale

__all__ = [
    "Best",
    "Draws",
    "ElitePool",
    "PersonalBests",
    "other_than",
    "other_than_three",
    "other_than_two",
    "pop_size_param",
    "ranking",
    "rescale",
    "squared_distances",
    "squared_distances_within",
]
