"""Drawing a few of the coordinates, so that a costly rule runs on those alone."""

from arena.kernels import Indices, Stream, inlined, uniform


@inlined
def draw_subset(stream: Stream, chance: float, chosen: Indices) -> int:
    """Take each index of `chosen` with this chance. Those taken are put at its front, and their number is returned."""
    for c in range(chosen.size):  # apart from the packing, so that the draws are vectorised
        chosen[c] = uniform(stream) < chance
    count = 0
    for c in range(chosen.size):
        taken = chosen[c]
        chosen[count] = c
        count += taken
    return count
