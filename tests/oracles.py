"""The problems in plain NumPy, straight from their formulas, to hold the compiled ones against."""

import numpy as np
from numpy import cos, exp, floor, pi, sin, sqrt


def _bump(x, y, a, b, width):
    return exp(-((x - a) ** 2 + (y - b) ** 2) / width)


def _ridge(x, y):
    return sin(sqrt(abs(x - 1.13) + abs(y - 2))) + cos(sqrt(abs(sin(x))) + sqrt(abs(sin(y - 2))))


def _unit(value, low, high):
    return np.clip((value - low) / (high - low), 0, 1)


def hilly(x, y):
    value = 20 + x**2 + y**2 - 10 * cos(2 * pi * x) - 10 * cos(2 * pi * y) - 30 * _bump(x, y, 1, 0, 0.1)
    value += 200 * _bump(x, y, -0.47 * pi, 0.2 * pi, 0.1) + 100 * _bump(x, y, 0.5, -0.5, 0.01)
    value += -60 * _bump(x, y, 1.33, 2, 0.02) - 40 * _bump(x, y, -1.3, -0.2, 0.5) + 60 * _bump(x, y, 1.5, -1.5, 0.1)
    return _unit(value, -39.701816104859866, 229.91931214214105)


def forest(x, y):
    crest = _ridge(x, y) + 1.01 * _bump(x, y, -42, -43.5, 0.9) + _bump(x, y, -40.2, -46, 0.3)
    return _unit(crest**4 - 0.3 * _bump(x, y, -42.3, -46, 0.02), -0.26489289358875895, 1.8779867959790217)


def megacity(x, y):
    return _unit(floor(_ridge(x, y) ** 4) - floor(2 * _bump(x, y, -9.5, -7.5, 0.4)), -1, 12)


def stand_values(name, points):
    surface = {"Hilly": hilly, "Forest": forest, "Megacity": megacity}[name]
    return surface(points[:, 0::2], points[:, 1::2]).mean(axis=1)


def _penalty(x, edge):
    return (100 * np.maximum(abs(x) - edge, 0) ** 4).sum()


def _penalised_1(x):
    y = 1 + (x + 1) / 4
    links = ((y[:-1] - 1) ** 2 * (1 + 10 * sin(pi * y[1:]) ** 2)).sum()
    return pi / len(x) * (10 * sin(pi * y[0]) ** 2 + links + (y[-1] - 1) ** 2) + _penalty(x, 10)


def _penalised_2(x):
    links = ((x[:-1] - 1) ** 2 * (1 + sin(3 * pi * x[1:]) ** 2)).sum()
    return 0.1 * (sin(3 * pi * x[0]) ** 2 + links + (x[-1] - 1) ** 2 * (1 + sin(2 * pi * x[-1]) ** 2)) + _penalty(x, 5)


SCALABLE = {
    "F1": lambda x: (x**2).sum(),
    "F2": lambda x: abs(x).sum() + abs(x).prod(),
    "F3": lambda x: (x.cumsum() ** 2).sum(),
    "F4": lambda x: abs(x).max(),
    "F5": lambda x: (100 * (x[1:] - x[:-1] ** 2) ** 2 + (x[:-1] - 1) ** 2).sum(),
    "F6": lambda x: (floor(x + 0.5) ** 2).sum(),
    "F6-smooth": lambda x: ((x + 0.5) ** 2).sum(),
    "F7": lambda x: (np.arange(1, len(x) + 1) * x**4).sum(),
    "F8": lambda x: -(x * sin(sqrt(abs(x)))).sum(),
    "F9": lambda x: (x**2 - 10 * cos(2 * pi * x) + 10).sum(),
    "F10": lambda x: -20 * exp(-0.2 * sqrt((x**2).mean())) - exp(cos(2 * pi * x).mean()) + 20 + np.e,
    "F11": lambda x: (x**2).sum() / 4000 - cos(x / sqrt(np.arange(1, len(x) + 1))).prod() + 1,
    "F12": _penalised_1,
    "F13": _penalised_2,
}
