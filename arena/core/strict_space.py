"""A box whose problem forgives no point outside it."""

from arena.core.space import Space


class StrictSpace(Space):
    """A space where a point outside the box scores 0, as on A. Dik's stand of 2026. The bounds themselves are inside.

    The run loop snaps every point before the objective sees it, so Python algorithms never feel this. The driver of
    an MQL5 file does: it must hand such a point over as NaN, which is counted as an evaluation and is never the best.
    """
