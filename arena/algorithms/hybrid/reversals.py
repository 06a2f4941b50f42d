"""Finding small groups of coordinates by the order of values, where their effects do not add up.

A coordinate belongs to a group if moving it reverses the order of two of the group's trials (M. Munetomo and D. E.
Goldberg, 1999). No increasing transform of the value causes a reversal, and weak coupling causes only narrow ones.
"""

from statistics import fmean

import numpy as np

from arena.algorithms.hybrid.grouping import ROUNDING
from arena.algorithms.hybrid.state import SearchState, Stage, reflect
from arena.kernels import Array, Indices

_LARGEST_GROUP = 6
_FAR_TRIALS = 6
_NEAR = 0.03
# How wide a reversal must be, and how much of it one coordinate must cause, as shares of the trials' range.
_KEEN, _WARY = (0.1, 0.05), (0.2, 0.3)
_TIE_WEIGHT = 0.15


class SmallGroups:
    """It trusts even a narrow reversal, until one has no single cause or a group grows too large. Then it is wary."""

    def __init__(self, state: SearchState) -> None:
        self._state = state
        self.groups: list[Indices] = list(state.free[:, np.newaxis])
        self.wary = False
        self._ranges: list[float] = []

    def find(self, allowance: float) -> Stage[bool]:
        """Whether the problem seems to be made of small groups. If not, every coordinate is left single."""
        state, singles = self._state, self.groups
        stop = state.trials + allowance
        for wary in (False, True):
            self.wary, tried, closed, failed = wary, 0, 0, 0
            for seed in state.rng.permutation(state.free):
                if state.trials > stop or failed > (1 + closed if self.wary else tried / 8):
                    break
                if self._group_of(seed).size == 1:
                    complete = yield from self._grow(seed)
                    tried, failed = tried + 1, failed + (not complete)
                    closed += complete and self._group_of(seed).size > 1
            if closed > max(failed, tried / 4) if self.wary else tried > 8 * failed and state.trials <= stop:
                return True
            self.groups = singles
        return False

    def extend(self, allowance: float) -> Stage[None]:
        """Test the single coordinates again."""
        state = self._state
        stop = state.trials + allowance
        for seed in state.rng.permutation(state.free):
            if state.trials < stop and self._group_of(seed).size == 1:
                yield from self._grow(seed)

    def _group_of(self, coordinate: int) -> Indices:
        return next(group for group in self.groups if coordinate in group.tolist())

    def _grow(self, seed: int) -> Stage[bool]:
        """Join partners to its group. True if in the end nothing outside it causes a reversal."""
        group, largest = self._group_of(seed), min(_LARGEST_GROUP, max(2, self._state.free.size / 2))
        while (partners := (yield from self._partners(group))) is not None:
            if not partners.size or group.size + partners.size > largest:
                return False
            self.groups = [each for each in self.groups if each is not group and each is not partners]
            self.groups.append(group := np.append(group, partners))
        return True

    def _partners(self, group: Indices) -> Stage[Indices | None]:
        """A group that causes a reversal; None if all the others together cause none, and empty if none does alone."""
        state = self._state
        suspects = state.rng.permutation(np.setdiff1d(state.free, group))
        coordinates, base, elsewhere = np.append(group, suspects), state.best.copy(), state.rng.random(state.best.size)

        def trials(places: Array, moved: Indices) -> Array:
            point = base.copy()
            point[moved] = elsewhere[moved]
            rows = np.tile(point[coordinates], (len(places), 1))
            rows[:, : group.size] = places
            return rows

        places = self._places(base[group])
        both = np.vstack([trials(places, suspects[:0]), trials(places, suspects)])
        here, there = (yield from state.vary(coordinates, both)).reshape(2, -1)
        self._ranges.append(float(np.ptp(here)))
        unit = max(self._ranges[-1], fmean(self._ranges) if self.wary else 0) or float(np.ptp(there)) or 1.0
        leads, later_leads = _leads(here, unit), _leads(there, max(float(np.ptp(there)), unit * self.wary) or 1.0)
        # A lead that only turns into a tie counts too, for less, or plateaus would hide their links.
        widths = np.minimum(leads, -later_leads) + _TIE_WEIGHT * (leads - later_leads)
        widths[(leads < 0) | (later_leads > 0)] = 0
        better, worse = np.unravel_index(widths.argmax(), widths.shape)
        least_width, least_cause = _WARY if self.wary else _KEEN
        if widths[better, worse] < least_width:
            return None

        def lead_after(moved: Indices) -> Stage[float]:
            return _leads((yield from state.vary(coordinates, trials(places[[better, worse]], moved))), unit).item(1)

        lead = leads.item(better, worse)
        while suspects.size > 1:
            half = suspects[: suspects.size // 2]
            later = yield from lead_after(half)
            suspects = half if later < 0 or later == 0 < lead else suspects[half.size :]
        later = yield from lead_after(suspects)
        return self._group_of(suspects.item()) if later <= 0 and lead - later > least_cause else suspects[:0]

    def _places(self, best: Array) -> Array:
        """The group's best place, one near it, and some that differ from it in one coordinate."""
        rng = self._state.rng
        changed = rng.integers(best.size, size=(_FAR_TRIALS, 1)) == np.arange(best.size)
        far = np.where(changed, self._state.spread(_FAR_TRIALS)[:, np.newaxis], best)
        return np.vstack([best, reflect(best + _NEAR * rng.standard_normal(best.size)), far])


def _leads(fitness: Array, unit: float) -> Array:
    """By how much each trial leads each other."""
    gaps = fitness[:, np.newaxis] - fitness
    gaps[np.abs(gaps) <= ROUNDING * np.abs(fitness).max()] = 0
    return np.clip(gaps, -10 * unit, 10 * unit) / unit
