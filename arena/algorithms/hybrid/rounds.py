"""Turning what the stages ask for into full rounds of points that are all new."""

import numpy as np

from arena.algorithms.hybrid.filler import Filler
from arena.algorithms.hybrid.state import SearchState, Stage
from arena.core import Search

# A run ends after this many known points in a row, and as many for each point evaluated. Uniform draws would have
# found the last point of a grid by then, so the box holds fewer distinct numbers than it seems to.
_PATIENCE, _PATIENCE_A_POINT = 5000, 100


def in_rounds(state: SearchState, plan: Stage[None], filler: Filler) -> Search:
    """The filler takes the places that the plan leaves free in a round."""
    memory, batch = state.memory, state.batch
    last_new = 0
    for points in plan:
        if len(points):
            if room := -len(points) % batch:
                points = np.concatenate([points, filler.ask(room)])
            memory.store((yield points))
            last_new = state.trials
            if room:
                filler.learn()
        if memory.asked >= state.grid_size:
            count = f"all its {memory.asked:,} points" if memory.asked > 1 else "its only point"
            return f"the grid is exhausted, with {count} evaluated"
        if state.trials - last_new > _PATIENCE + _PATIENCE_A_POINT * memory.asked:
            break
    return "no new point could be found"
