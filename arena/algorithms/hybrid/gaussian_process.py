"""A Gaussian process with a Matérn 5/2 kernel (C. E. Rasmussen and C. K. I. Williams, 2006)."""

import numpy as np
from numpy.typing import NDArray

from arena.kernels import Array, compiled, exp, reduction

# The logarithm of each setting has a normal prior. These are its median and its standard deviation.
_LENGTH = (0.18, 1.0)  # times the root of the dimension
_KINK = (0.1, 1.5)
_ROUGHNESS = (0.02, 2.0)
_LEAST_ROUGHNESS = 1e-6  # it keeps the kernel matrix invertible
_LEARNING_RATE = 0.15


class GaussianProcess:
    """It learns a length for each coordinate, a kink, and the roughness that no length explains.

    A gap g counts as g² + kink · g towards the squared distance, so a large kink suits a jagged landscape. Any two
    options of an unordered coordinate are 1 apart.
    """

    def __init__(self, unordered: NDArray[np.bool_]) -> None:
        self._unordered = unordered
        lengths = np.where(unordered, 3, 1) * _LENGTH[0] * np.sqrt(unordered.size)
        self._prior = np.log(np.append(lengths, [_KINK[0], _ROUGHNESS[0]]))
        self._prior_variance = np.append(np.full(unordered.size, _LENGTH[1]), [_KINK[1], _ROUGHNESS[1]]) ** 2
        self._logs = self._prior.copy()
        self._pace = np.ones_like(self._logs)

    @property
    def lengths(self) -> Array:
        return np.exp(self._logs[:-2])

    def place(self, points: Array) -> None:
        """Take the points that the next scores belong to."""
        from scipy.linalg import lapack

        self._columns, self._scales, self._kink = (
            np.ascontiguousarray(points.T),
            self.lengths**-2,
            np.exp(self._logs[-2]),
        )
        self._roughness = np.exp(self._logs[-1]) + _LEAST_ROUGHNESS
        kernel, self._slopes = self._kernel(points, self._columns)
        kernel.flat[:: len(points) + 1] += self._roughness
        self._whitener = lapack.dtrtri(lapack.dpotrf(kernel, lower=True)[0], lower=True)[0]
        self._inverse = self._whitener.T @ self._whitener

    def log_likelihoods(self, scores: Array) -> Array:
        """Of each row of scores, but for a constant."""
        whitened = (scores - scores.mean(axis=1, keepdims=True)) @ self._whitener.T
        return -scores.shape[1] / 2 * np.log(np.square(whitened).sum(axis=1) + 1e-300)

    def left_out(self, scores: Array) -> Array:
        """For each row of scores, what the other points predict for each point."""
        return scores - (scores - scores.mean(axis=1, keepdims=True)) @ self._inverse / self._inverse.diagonal()

    def learn(self, scores: Array) -> None:
        """Condition on the scores, and move the settings a step up their posterior."""
        scores = (scores - scores.mean()) / (scores.std() or 1.0)
        self._weights = self._inverse @ scores
        self._variance = max(scores @ self._weights / len(scores), 1e-12)
        misfit = np.outer(self._weights, self._weights / self._variance) - self._inverse
        squares, gaps = _weighted_gaps(self._columns, self._unordered, misfit * self._slopes) * self._scales
        others = [-self._kink * gaps.sum() / 2, self._roughness * misfit.trace() / 2]
        gradient = np.append(squares + self._kink * gaps, others) - (self._logs - self._prior) / self._prior_variance
        self._pace = 0.8 * self._pace + 0.2 * gradient**2
        self._logs += _LEARNING_RATE * gradient / np.sqrt(self._pace + 0.1)

    def choose(self, candidates: Array, count: int, optimism: float) -> list[int]:
        """The candidates with the highest upper bounds. Each choice lowers the doubt around it for the next."""
        kernel, _ = self._kernel(candidates, self._columns)
        expected = kernel @ self._weights
        explained = kernel @ self._whitener.T
        doubt = 1 - np.einsum("ij,ij->i", explained, explained)
        chosen: list[int] = []
        columns, lessons = np.ascontiguousarray(candidates.T), np.zeros((count, len(candidates)))
        for k in range(min(count, len(candidates))):
            pick = int((expected + optimism * np.sqrt(self._variance * np.maximum(doubt, 0))).argmax())
            chosen.append(pick)
            expected[pick] = -np.inf
            shared = self._kernel(candidates[pick : pick + 1], columns)[0][0]
            shared -= explained @ explained[pick] + lessons[:k, pick] @ lessons[:k]
            lessons[k] = shared / np.sqrt(max(doubt[pick], 0) + 1e-4)
            doubt -= lessons[k] ** 2
        return chosen

    def _kernel(self, points: Array, columns: Array) -> tuple[Array, Array]:
        return _matern(points, columns, self._unordered, self._scales, self._kink)


@compiled
def _matern(
    points: Array, columns: Array, unordered: NDArray[np.bool_], scales: Array, kink: float
) -> tuple[Array, Array]:
    """The kernel, and how fast it falls with the squared distance."""
    kernel, slopes = np.zeros((len(points), columns.shape[1])), np.empty((len(points), columns.shape[1]))
    for i in range(len(points)):
        for c in range(len(columns)):
            place, scale, is_choice = points[i, c], scales[c], unordered[c]
            for j in range(columns.shape[1]):
                gap = abs(place - columns[c, j])
                gap = 1.0 if is_choice and gap > 0 else gap
                kernel[i, j] += scale * gap * (gap + kink)
        for j in range(columns.shape[1]):
            distance = np.sqrt(5 * kernel[i, j])
            decay = exp(-min(distance, 50.0))
            kernel[i, j], slopes[i, j] = (1 + distance + distance**2 / 3) * decay, 5 / 6 * (1 + distance) * decay
    return kernel, slopes


@reduction
def _weighted_gaps(columns: Array, unordered: NDArray[np.bool_], weights: Array) -> Array:
    """For each coordinate, weighted sums over all pairs of points: of their squared gaps, and of their gaps."""
    sums = np.empty((2, len(columns)))
    for c in range(len(columns)):
        is_choice, squares, gaps = unordered[c], 0.0, 0.0
        for i in range(len(weights)):
            place = columns[c, i]
            for j in range(i):
                gap = abs(place - columns[c, j])
                gap = 1.0 if is_choice and gap > 0 else gap
                squares += weights[i, j] * gap * gap
                gaps += weights[i, j] * gap
        sums[0, c], sums[1, c] = 2 * squares, 2 * gaps
    return sums
