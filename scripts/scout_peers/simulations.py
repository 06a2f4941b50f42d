"""Small simulations from several trades, each drawn afresh from a generator. All are minimised."""

from collections.abc import Callable, Sequence

import numpy as np
from numba import njit
from numpy.random import Generator

from arena.core import Problem, Space
from arena.kernels import Array


def _problem(
    simulate: Callable[[Array, Array], float], data: Array, ranges: Sequence[Sequence[float]], choices: int = 0
) -> Problem:
    """A range is low, high and step. The first `choices` of them number the options of a choice."""
    low, high, step = np.array(ranges, dtype=float).T
    space = Space(low, high, step, np.arange(len(ranges)) < choices)
    return Problem(space, lambda points: np.array([simulate(point, data) for point in points]))


def controller(rng: Generator) -> Problem:
    """The gains, filter and set-point weight of a PID loop around three lags."""
    return _problem(
        _tracking_error, rng.uniform(0.3, 2.5, 4), [(-2, 2.5, 0), (-3, 1.5, 0), (-3, 2, 0), (0.05, 1, 0), (0, 1, 0)]
    )


@njit
def _tracking_error(x: Array, lags: Array) -> float:
    first = second = output = integral = filtered = cost = last = 0.0
    for t in range(400):
        integral += 0.1 * (1 - output)
        slope = (output - filtered) / (0.1 + x[3])
        filtered += 0.1 * slope
        drive = min(max(np.exp(x[0]) * (x[4] - output) + np.exp(x[1]) * integral - np.exp(x[2]) * slope, -4.0), 4.0)
        first += 0.1 * (drive - 0.5 * (t > 200) - first) / lags[0]
        second += 0.1 * (first - second) / lags[1]
        output += 0.1 * (lags[3] * second - output) / lags[2]
        cost, last = cost + 0.1 * abs(1 - output) + 0.2 * (drive - last) ** 2, drive
    return cost


def epidemic(rng: Generator) -> Problem:
    """Six rates of an SEIR model with a lockdown, fitted to noisy counts of cases."""
    ranges = np.array([(0.3, 1.2, 0), (0.1, 0.6, 0), (0.05, 0.3, 0), (-11, -7, 0), (15, 60, 0), (0.1, 0.9, 0)])
    truth = ranges[:, 0] + (ranges[:, 1] - ranges[:, 0]) * rng.uniform(0.2, 0.8, 6)
    return _problem(_misfit, _cases(truth) * rng.lognormal(0, 0.05, 120), ranges.tolist())


@njit
def _cases(x: Array) -> Array:
    healthy, exposed, ill, cases = 1.0, np.exp(x[3]), 0.0, np.empty(120)
    for day in range(120):
        caught = x[0] * (1 - x[5] / (1 + np.exp((x[4] - day) / 3))) * healthy * ill
        cases[day] = x[1] * exposed
        healthy, exposed, ill = healthy - caught, exposed + caught - cases[day], ill * (1 - x[2]) + cases[day]
    return cases


@njit
def _misfit(x: Array, counts: Array) -> float:
    return float(np.mean((np.sqrt(_cases(x)) - np.sqrt(counts)) ** 2))


def reactor(rng: Generator) -> Problem:
    """A catalyst, a solvent, four temperatures and the time of a batch in which the product also decays."""
    ranges = [(0, 4, 1), (0, 3, 1), *[(-1, 1, 0)] * 4, (1, 12, 0.5)]
    return _problem(_lost_yield, rng.normal(0, 0.5, (9, 3)), ranges, choices=2)


@njit
def _lost_yield(x: Array, effects: Array) -> float:
    effect = effects[int(x[0])] + effects[5 + int(x[1])] / 2
    feed, product, heating = 1.0, 0.0, 0.0
    for heat in x[2:6]:
        forming, decaying = np.exp(effect[0] - 1 + 1.5 * heat), np.exp(effect[1] - 2.5 + (3 + effect[2]) * heat)
        for _ in range(10):
            formed = feed * (1 - np.exp(-forming * x[6] / 40))
            feed, product = feed - formed, product * np.exp(-decaying * x[6] / 40) + formed
        heating += 0.01 * heat**2
    return float(1 - product + heating + 0.015 * x[6])


def warehouse(rng: Generator) -> Problem:
    """When and how much to order of three goods that share a lorry, over one recorded year of demand."""
    demand = rng.poisson(rng.uniform(3, 9, 3) * rng.gamma(2, 0.5, (365, 1))).astype(float)
    return _problem(_stock_cost, demand, [(0, 90, 2), (0, 60, 2), (10, 150, 5)] * 3)


@njit
def _stock_cost(x: Array, demand: Array) -> float:
    must, may, extra = x[0::3], x[1::3], x[2::3]
    stock, arriving, due, cost = np.full(3, 50.0), np.zeros(3), -1, 0.0
    for day in range(len(demand)):
        short = False
        for k in range(3):
            stock[k] += (arriving[k] if day == due else 0.0) - demand[day, k]
            cost += 0.05 * stock[k] if stock[k] > 0 else -2 * stock[k]
            stock[k] = max(stock[k], 0.0)
            short = short or stock[k] < must[k]
        if short and day >= due:
            due, cost = day + 5, cost + 40
            for k in range(3):
                arriving[k] = must[k] + may[k] + extra[k] - stock[k] if stock[k] < must[k] + may[k] else 0.0
                cost += 10 * (arriving[k] > 0)
    return cost


def dampers(rng: Generator) -> Problem:
    """The tuning, damping and mass of two dampers on a tower with two modes."""
    modes = np.array([1.0, rng.uniform(1.3, 1.9), rng.uniform(0.5, 1.5)])
    return _problem(_sway, modes, [(0.6, 2.2, 0), (0.01, 0.4, 0), (0.005, 0.1, 0)] * 2)


@njit
def _sway(x: Array, modes: Array) -> float:
    power = 0.0
    for rate in np.linspace(0.4, 2.6, 150):
        stiffness = 1 / sum(
            [
                weight / (mode**2 - rate**2 + 0.06j * mode * rate)
                for mode, weight in ((modes[0], 1.0), (modes[1], modes[2]))
            ]
        )
        for k in (0, 3):
            link = x[k] ** 2 + 2j * x[k + 1] * x[k] * rate
            stiffness -= x[k + 2] * rate**2 * link / (link - rate**2)
        power += 1 / abs(stiffness) ** 2
    return float(np.sqrt(power / 150) + 8 * (x[2] + x[5]))


def wind_farm(rng: Generator) -> Problem:
    """The places of five turbines that stand in each other's wakes, on a site with a windy ridge."""
    return _problem(_lost_power, np.append(rng.dirichlet(np.ones(12)), rng.random(2)), [(0, 1, 0)] * 10)


@njit
def _lost_power(x: Array, site: Array) -> float:
    power = 0.0
    for sector in range(12):
        east, north = np.cos(sector * np.pi / 6), np.sin(sector * np.pi / 6)
        for i in range(0, 10, 2):
            wake = 0.0
            for j in range(0, 10, 2):
                along = (x[i] - x[j]) * east + (x[i + 1] - x[j + 1]) * north
                across = (x[i] - x[j]) * north - (x[i + 1] - x[j + 1]) * east
                width = 0.1 + 0.15 * abs(along)
                wake += (i != j) * 0.005 / width**2 * np.exp(-((across / width) ** 2)) / (1 + np.exp(-30 * along))
            ridge = 1 - 0.3 * ((x[i] - site[12]) ** 2 + (x[i + 1] - site[13]) ** 2)
            power += site[sector] * (ridge / (1 + wake)) ** 3
    return 1 - power / 5


def coating(rng: Generator) -> Problem:
    """The materials and thicknesses of three layers that keep a lens from reflecting."""
    indices = np.append(rng.permutation([1.38, 1.46, 1.63, 2.0, 2.35]), rng.uniform(1.5, 1.9))
    return _problem(_reflection, indices, [(0, 4, 1)] * 3 + [(10, 150, 0)] * 3, choices=3)


@njit
def _reflection(x: Array, indices: Array) -> float:
    reflected = 0.0
    for wavelength in np.linspace(420, 680, 14):
        admittance = indices[5] + 0j
        for layer in range(3):
            index = indices[int(x[layer])]
            turn = 1j * np.tan(2 * np.pi * index * x[3 + layer] / wavelength)
            admittance = index * (admittance + index * turn) / (index + admittance * turn)
        reflected += abs((1 - admittance) / (1 + admittance)) ** 2
    return reflected / 14


def dosing(rng: Generator) -> Problem:
    """A tablet's formulation, the hours between doses and four doses that hold a drug at its target level."""
    patient = np.append(rng.permutation([0.15, 0.3, 0.7, 2.0]), rng.uniform(0.05, 0.2, 3))
    return _problem(_distance_from_target, patient, [(0, 3, 1), (4, 16, 1), *[(0, 6, 0)] * 4], choices=1)


@njit
def _distance_from_target(x: Array, patient: Array) -> float:
    gut = blood = tissue = cost = 0.0
    for quarter in range(288):
        if quarter % int(4 * x[1]) == 0:
            gut, cost = gut + x[2 + min(quarter // int(4 * x[1]), 3)], cost + 1
        absorbed, stored = gut * patient[int(x[0])] / 4, (patient[4] * blood - patient[5] * tissue) / 4
        gut, tissue, blood = gut - absorbed, tissue + stored, blood * (1 - patient[6] / 4) + absorbed - stored
        cost += (blood - 1) ** 2
    return float(np.sqrt(cost))


def call_centre(rng: Generator) -> Problem:
    """The start and the staff of four shifts, against one recorded week of calls."""
    hours = np.arange(96) / 4
    rate = 2 + sum(rng.uniform(6, 14) * np.exp(-(((hours - rng.uniform(7, 20)) / 2) ** 2)) for _ in range(3))
    return _problem(_wages_and_waiting, rng.poisson(rate, (7, 96)).astype(float), [(0, 23, 1), (0, 20, 1)] * 4)


@njit
def _wages_and_waiting(x: Array, calls: Array) -> float:
    staff, waiting, cost = np.zeros(96), 0.0, 0.0
    for shift in range(0, 8, 2):
        staff[(np.arange(32) + int(4 * x[shift])) % 96] += x[shift + 1]
    for day in calls:
        for quarter in range(96):
            waiting = 0.7 * max(waiting + day[quarter] - staff[quarter], 0.0)
            cost += staff[quarter] + 2 * waiting
    return cost


TUNED_ON = (controller, epidemic, reactor, warehouse)
KEPT_ASIDE = (dampers, wind_farm, coating, dosing, call_centre)
