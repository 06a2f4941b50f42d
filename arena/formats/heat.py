"""The heat scale: viridis (S. van der Walt and N. Smith), whose rising lightness suits colour-blind readers."""

from functools import lru_cache

WHITE_FROM = 0.99
NO_VALUE = "#6e6e6e"  # on a map

_VIRIDIS = (
    *((68, 1, 84), (72, 36, 117), (65, 68, 135), (53, 95, 141), (42, 120, 142), (33, 145, 140)),
    *((34, 168, 132), (68, 191, 112), (122, 209, 81), (189, 223, 38), (253, 231, 37)),
)
# A terminal with few colours would round most of the scale to one or two of them, so it gets steps that it has.
_STEPS = {
    "256": "5f005f 5f0087 5f5faf 005faf 0087af 008787 00af87 00af5f 5fd75f 87d700 d7d700 ffff00",
    "standard": "aa00aa 0000aa 5555ff 00aaaa 00aa00 55ff55 ffff55",
    "windows": "881798 0037da 3b78ff 3a96dd 13a10e 16c60c f9f1a5",
}
_DARK_TEXT_FROM = 0.5


@lru_cache(4096)
def viridis(share: float, system: str | None = None) -> str:
    """The colour at 0 to 1 along the scale, as `#rrggbb`. NaN counts as 0. `system` is Rich's `color_system`."""
    share = min(share, 1.0) if share > 0 else 0.0
    if system in _STEPS:
        steps = _STEPS[system].split()
        return f"#{steps[min(int(share * len(steps)), len(steps) - 1)]}"
    place = share * (len(_VIRIDIS) - 1)
    lower = min(int(place), len(_VIRIDIS) - 2)
    channels = zip(_VIRIDIS[lower], _VIRIDIS[lower + 1], strict=True)
    return "#" + "".join(f"{round(start + (end - start) * (place - lower)):02x}" for start, end in channels)


def heat_colours(result: float, system: str | None = None) -> tuple[str, str]:
    """The background for a result, and a colour for text on it."""
    background = "#ffffff" if result >= WHITE_FROM else viridis(round(result, 2), system)
    return background, "#000000" if result >= _DARK_TEXT_FROM else "#ffffff"
