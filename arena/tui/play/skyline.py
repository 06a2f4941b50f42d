"""The knockout table as a skyline: a column for each place, with the entrants' marks on theirs."""

import re
from itertools import groupby

import numpy as np
from rich.style import Style

from arena.rating.table import PLACES
from arena.tui.model.places import Place, Places
from arena.tui.themes import BOLD, DIM, Palette
from arena.tui.widgets.glyphs import fit, tall_sparkline
from arena.tui.widgets.lines import Lines

LOWEST, TALLEST = 4, 12  # lines, with those of the marks and the axis
_LEFT = 7
_WIDEST_PLACE = 3
_TICKS = (1, 10, 20, 30, 40)
_LINE = "┃"


def paint_skyline(page: Lines, places: Places, palette: Palette, width: int, height: int) -> None:
    room, bars = width - _LEFT - 2, height - 2
    shown = _fitted(places.ranked, room)
    step = min(_WIDEST_PLACE, room / len(shown))
    starts = [int(index * step) + (index >= PLACES) for index in range(len(shown) + 1)]
    highest = max(shown[0].percent, 1e-9)
    cells = [[(" ", DIM)] * (width - _LEFT - 1) for _ in range(bars + 1)]
    for index, place in enumerate(shown):
        badge = palette.badge(place.standing.number) if place.standing else None
        style = badge.style if badge else palette.placed if index < PLACES else palette.unplaced
        blocks = tall_sparkline(np.array([max(0.0, place.percent) / highest]), 1, bars)
        start, end = starts[index], starts[index + 1] - (index == PLACES - 1)
        for line, block in enumerate(blocks, 1):
            cells[line][start:end] = [(block, style)] * (end - start)
        if badge:
            cells[blocks.count(" ")][(start + end - 1) // 2] = badge.mark, badge.style
    if len(shown) > PLACES:
        for row in cells[1:]:
            row[starts[PLACES] - 1] = _LINE, palette.alarm
    _caption(cells[0], *_news(places, palette))
    top = page.add(height)
    page.write(1, top + bars, "Table", BOLD)
    for line, row in enumerate(cells):
        for style, run in groupby(row, key=lambda cell: cell[1]):
            page.write(_LEFT, top + line, "".join(character for character, _ in run), style)
    _axis(page, top + bars + 1, starts, palette)


def _fitted(ranked: list[Place], room: int) -> list[Place]:
    """In a narrow window, the last rows that are not entrants are left out."""
    spare = [place for place in ranked[PLACES:] if not place.standing][::-1][: max(0, len(ranked) - room)]
    return [place for place in ranked if place not in spare][:room]


def _axis(page: Lines, y: int, starts: list[int], palette: Palette) -> None:
    page.write(1, y, "place", DIM)
    for tick in _TICKS:
        if tick < len(starts):
            page.write(_LEFT + starts[tick - 1], y, str(tick), DIM)
    if len(starts) > PLACES + 1:
        page.write(_LEFT + starts[PLACES] - 3, y, str(PLACES), DIM)
        page.write(0, y, _LINE, palette.alarm)
        page.write(0, y, " knocked out", DIM)


def _news(places: Places, palette: Palette) -> tuple[str, Style]:
    if fallen := places.knocked_out:
        return f"Knocked out: {', '.join(fallen)}", palette.alarm
    if not places.is_rated:
        return "(this race is not rated)", DIM
    out = [place.label for place in places.ranked[PLACES:] if place.standing and place.standing.is_whole]
    return f"Out: {', '.join(out)}" if out else "", BOLD


def _caption(sky: list[tuple[str, Style]], text: str, style: Style) -> None:
    """In the widest stretch of the top line that has no marks."""
    stretches = re.finditer(r" +", "".join(character for character, _ in sky))
    start, end = max((each.span() for each in stretches), key=lambda span: span[1] - span[0], default=(0, 0))
    end -= 1 if end == len(sky) else 2
    text = fit(text, end - start - 2).rstrip()
    sky[end - len(text) : end] = [(character, style) for character in text]
