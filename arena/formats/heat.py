"""The heat scale: viridis (S. van der Walt and N. Smith), whose rising lightness suits colour-blind readers."""

from functools import lru_cache

WHITE_FROM = 0.99

_VIRIDIS = (
    *((68, 1, 84), (72, 36, 117), (65, 68, 135), (53, 95, 141), (42, 120, 142), (33, 145, 140)),
    *((34, 168, 132), (68, 191, 112), (122, 209, 81), (189, 223, 38), (253, 231, 37)),
)
_DARK_TEXT_FROM = 0.5


@lru_cache(4096)
def viridis(share: float) -> str:
    """The colour at 0 to 1 along the scale, as `#rrggbb`. NaN counts as 0."""
    place = (min(share, 1.0) if share > 0 else 0.0) * (len(_VIRIDIS) - 1)
    lower = min(int(place), len(_VIRIDIS) - 2)
    channels = zip(_VIRIDIS[lower], _VIRIDIS[lower + 1], strict=True)
    return "#" + "".join(f"{round(start + (end - start) * (place - lower)):02x}" for start, end in channels)


def heat_colours(result: float) -> tuple[str, str]:
    """The background for a result, and a colour for text on it."""
    background = "#ffffff" if result >= WHITE_FROM else viridis(round(result, 2))
    return background, "#000000" if result >= _DARK_TEXT_FROM else "#ffffff"
