"""Random draws as whole arrays, so that a formula takes them as arguments and a test can fix them."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arena.kernels import Array, Picks, Singles, make_wheel, new_seed
from arena.kernels.bulk import fill_bits, fill_normals, fill_spins, fill_uniforms

Shape = tuple[int, ...]
Coins = NDArray[np.bool_]
Intensities = NDArray[np.uint8]

# Small arrays are drawn several at a time, about this many numbers in all, as a call costs more than their draws.
_BLOCK = 16_384


class Draws:
    """The draws of one run. Each method gives a new array of independent draws."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._stocks: dict[tuple[object, ...], Iterator[Any]] = {}

    def uniform(self, shape: Shape) -> Singles:
        """Uniform on [0, 1)."""
        return self._take(_uniforms, shape)

    def normal(self, shape: Shape, deviation: float) -> Singles:
        """Normal around 0."""
        return self._take(_normals, shape, deviation)

    def chance(self, shape: Shape, probability: float) -> Coins:
        """True with this probability."""
        return self._take(_chances, shape, probability)

    def intensity(self, shape: Shape) -> Intensities:
        """`I = round(1 + rand)` of the AA, ASBO and SSABA papers: 1 or 2, with equal odds."""
        return self._take(_intensities, shape)

    def roulette(self, shape: Shape, weights: Array) -> Picks:
        """Indices, with chances in proportion to the weights, or equal chances if all are 0."""
        narrowest = np.uint8 if len(weights) <= 256 else np.uint32
        return _filled(fill_spins, narrowest, math.prod(shape), self._rng, make_wheel(weights)).reshape(shape)

    def _take(self, *order: Any) -> Any:
        try:
            return next(self._stocks[order])
        except (KeyError, StopIteration):
            draw, shape, *settings = order
            arrays = max(1, _BLOCK // math.prod(shape))
            self._stocks[order] = iter(draw(arrays * math.prod(shape), self._rng, *settings).reshape(arrays, *shape))
            return next(self._stocks[order])


def _filled(fill: Callable[..., None], kind: type, count: int, rng: np.random.Generator, *settings: object) -> Any:
    half = (count + 1) // 2
    draws: NDArray[Any] = np.empty(2 * half, kind)
    fill(draws[:half], draws[half:], new_seed(rng), *settings)
    return draws[:count]


def _uniforms(count: int, rng: np.random.Generator) -> Singles:
    return _filled(fill_uniforms, np.float32, count, rng)


def _normals(count: int, rng: np.random.Generator, deviation: float) -> Singles:
    return _filled(fill_normals, np.float32, count, rng, deviation)


def _chances(count: int, rng: np.random.Generator, probability: float) -> Coins:
    if probability == 0:
        return np.zeros(count, np.bool_)
    return _bits(count, rng).view(np.bool_) if probability == 0.5 else _uniforms(count, rng) < probability


def _intensities(count: int, rng: np.random.Generator) -> Intensities:
    return 1 + _bits(count, rng)


def _bits(count: int, rng: np.random.Generator) -> NDArray[np.uint8]:
    words = np.empty(-(-count // 8), np.uint64)
    fill_bits(words, new_seed(rng))
    return words.view(np.uint8)[:count]
