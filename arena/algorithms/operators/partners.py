"""Drawing members that differ from given ones, in compiled loops. A draw skips over them, so it is never repeated."""

from arena.kernels import Stream, inlined, integer


@inlined
def other_than(stream: Stream, count: int, taken: int) -> int:
    drawn = integer(stream, count - 1)
    return drawn + (drawn >= taken)


@inlined
def other_than_two(stream: Stream, count: int, first: int, second: int) -> int:
    drawn = integer(stream, count - 2)
    drawn += drawn >= min(first, second)
    return drawn + (drawn >= max(first, second))


@inlined
def other_than_three(stream: Stream, count: int, first: int, second: int, third: int) -> int:
    lowest, highest = min(first, second, third), max(first, second, third)
    drawn = integer(stream, count - 3)
    drawn += drawn >= lowest
    drawn += drawn >= first + second + third - lowest - highest
    return drawn + (drawn >= highest)
