"""What a surrogate is fitted to: the values on a logarithmic scale, or their ranks, whichever it predicts better."""

import numpy as np

from arena.algorithms.hybrid.gaussian_process import GaussianProcess
from arena.kernels import Array

# How far a logarithm's pole lies beyond the best or the worst value, as a share of their range.
_PAST_THE_BEST = np.array([10, 1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0001])[:, np.newaxis]
_PAST_THE_WORST = np.array([1, 0.3, 0.1, 0.03, 0.01])[:, np.newaxis]


def rank_scores(fitness: Array, weights: Array) -> Array:
    """Normal scores of the ranks. Points in a crowd weigh little, or a crowd would turn a mound into a spike."""
    from scipy.special import ndtri

    _, level = np.unique(fitness, return_inverse=True)
    at_level = np.bincount(level, weights)
    below = (at_level.cumsum() - at_level / 2) / at_level.sum()
    return ndtri(0.05 + 0.9 * below)[level]


def best_scores(model: GaussianProcess, fitness: Array, ranks: Array) -> Array:
    """For the model's points, which are in order of fitness, best first, at least in their first half."""
    shares = (fitness - fitness.min()) / (np.ptp(fitness) or 1.0)
    above, below = np.log(1 + _PAST_THE_BEST - shares), np.log(_PAST_THE_WORST + shares)
    scales = np.vstack([-above, below])
    # The likelihood of the values themselves includes each scale's stretch (E. Snelson et al., 2003).
    likelihoods = model.log_likelihoods(scales) - np.append(above.sum(axis=1), below.sum(axis=1))
    rivals = np.stack([ranks, scales[likelihoods.argmax()]])
    predicted = model.left_out(rivals)[:, : len(fitness) // 2]
    errors = np.abs((-predicted).argsort().argsort() - np.arange(predicted.shape[1])).sum(axis=1)
    return rivals[errors.argmin() if np.ptp(rivals[1]) else 0]
