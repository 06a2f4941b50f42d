"""Algorithms' titles, cut to a width so that no two read alike."""

import re
from collections import Counter
from collections.abc import Collection

from rich.cells import cell_len

from arena.tui.widgets.glyphs import fit

_SAYS_NOTHING = re.compile(r" (algorithm|optimi[sz](ation|er))\b")


def cut_titles(titles: Collection[str], width: int) -> dict[str, str]:
    """A title loses the words that most titles have, then its end, or its beginning if only the end tells it apart."""
    short = {title: title if cell_len(title) <= width else _SAYS_NOTHING.sub("", title) for title in titles}
    cut = {title: fit(text, width).rstrip() for title, text in short.items()}
    alike = Counter(cut.values())
    for title, text in short.items():
        if cut[title] != text and alike[cut[title]] > 1:
            cut[title] = _end(text, width)
        elif alike[cut[title]] > 1:
            cut[title] = fit(title, width).rstrip()
    return cut


def _end(text: str, width: int) -> str:
    _, comma, end = text.partition(", ")
    return fit(f"…{end if comma else text.partition(' ')[2]}", width).rstrip()
