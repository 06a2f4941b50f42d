"""Back-tests of a moving-average strategy with eight stepped parameters, on synthetic prices. They are minimised."""

import numpy as np
from numba import njit

from arena.core import Problem, Space
from arena.kernels import Array

# A fast and a slow average, a filter's period and least efficiency, three ways out of a trade, and a pause after it.
_SPACE = Space(
    low=[2, 20, 5, 0, 1, 2, 2, 0], high=[60, 300, 100, 0.6, 20, 60, 30, 40], step=[1, 5, 5, 0.02, 0.5, 1, 1, 2]
)
_BARS, _FIRST_BAR, _FEE = 6000, 300, 0.001

# For markets 0 to 5: the median of 3,000 random points, and the best of 11 runs of four algorithms, each polished.
REFERENCES = ((41.19, -144.62), (-104.49, -394.47), (0, -317.08), (-32.6, -333.46), (-78.78, -303.5), (8.5, -267.41))


def backtest(market: int) -> Problem:
    """The deepest drawdown less the profit, in percent."""
    returns = _returns(np.random.RandomState(market))  # a frozen stream, so that the references stay true
    price = returns.cumsum()
    series = np.stack([price, price.cumsum(), np.abs(returns).cumsum()])
    return Problem(_SPACE, lambda points: np.array([_loss(point, series) for point in points]))


def _returns(rng: np.random.RandomState) -> Array:
    """Spells of 60 to 400 bars with heavy-tailed shocks. Half of them drift, and the others revert to their start."""
    returns: list[float] = []
    while len(returns) < _BARS:
        drift, volatility = rng.choice([-1, 0, 0, 1]), rng.uniform(0.004, 0.012)
        shocks, strayed = volatility * rng.standard_t(5, rng.randint(60, 400)), 0.0
        for shock in shocks:
            pull = 0.16 * drift * volatility if drift else -0.06 * strayed
            returns.append(shock + pull)
            strayed += shock + pull
    return np.array(returns[:_BARS])


@njit
def _loss(x: Array, series: Array) -> float:
    price, sums, travelled = series[0], series[1], series[2]
    fast, slow, period, pause = round(x[0]), round(x[1]), round(x[2]), round(x[7])

    def trend(bar: int) -> int:
        return 1 if (sums[bar] - sums[bar - fast]) / fast > (sums[bar] - sums[bar - slow]) / slow else -1

    equity = high = drawdown = 0.0
    bar = _FIRST_BAR
    while bar < _BARS:
        side = trend(bar)
        if side * (price[bar] - price[bar - period]) <= x[3] * (travelled[bar] - travelled[bar - period]):
            bar += 1
            continue
        usual_move, profit, most = (travelled[bar] - travelled[bar - 20]) / 20, 0.0, 0.0
        equity -= _FEE
        drawdown = max(drawdown, high - equity)
        while (bar := bar + 1) < _BARS:
            change = side * (price[bar] - price[bar - 1])
            equity += change
            profit += change
            most, high = max(most, profit), max(high, equity)
            drawdown = max(drawdown, high - equity)
            within_stops = -x[4] * usual_move <= profit <= x[5] * usual_move and most - profit <= x[6] * usual_move
            if trend(bar) != side or not within_stops:
                break
        bar += max(pause, 1)
    return 100 * (drawdown - equity)
