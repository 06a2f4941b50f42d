"""The dark and the light theme, and how the entrants of a race are told apart in them."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from rich.segment import Segment
from rich.style import Style
from textual.app import App
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import Theme

from arena.formats.heat import viridis

DARK = Theme(
    name="arena-dark",
    primary="#56b4e9",
    secondary="#7d8aa5",
    accent="#f0b132",
    success="#3fc79a",
    warning="#f0b132",
    error="#ff7a66",
    foreground="#dde3ee",
    background="#10141c",
    surface="#1a202c",
    panel="#232b3b",
    variables={"block-cursor-background": "#2f5f86", "block-cursor-foreground": "#ffffff"},
)
LIGHT = Theme(
    name="arena-light",
    primary="#0067a5",
    secondary="#66738c",
    accent="#a85a00",
    success="#00795a",
    warning="#a85a00",
    error="#c0301c",
    foreground="#1b2230",
    background="#fbfbf8",
    surface="#eceef2",
    panel="#dde2ea",
    dark=False,
    variables={"block-cursor-background": "#b5d8f2", "block-cursor-foreground": "#000000"},
)

BOLD, DIM, PLAIN, CURSOR = Style(bold=True), Style(dim=True), Style(), Style(reverse=True)

# After M. Okabe and K. Ito's colours for colour-blind readers. The marks do the job where there is no colour.
_ON_DARK = ("#56b4e9", "#f0a020", "#2fc495", "#e08cbb", "#f0e442", "#f0703a", "#b0b8ff")
_ON_LIGHT = ("#0072b2", "#c26a00", "#008562", "#b0508a", "#7d7400", "#c43c00", "#5a50c8")
_IN_16_COLOURS = ("#00aaaa", "#aa5500", "#00aa00", "#ff55ff", "#5555ff", "#ff5555", "#aa00aa")
_FADE = 0.65
_MARKS = "●■▲◆▼★○□△◇▽☆◄►◊×#§¤&@"


@dataclass(frozen=True)
class Badge:
    """How an entrant is told from the others."""

    mark: str
    colour: str
    style: Style
    curve: Style  # on the track


class Palette:
    """The colours of drawings, for a theme and for the colours that the terminal has."""

    def __init__(self, dark: bool, system: str | None) -> None:
        theme, few = DARK if dark else LIGHT, system in ("standard", "windows")
        self.dark, self.system = dark, system
        self._fade = 0.0 if few or system == "256" else _FADE
        self.track = "#1d2432" if dark else "#e9ecf1"  # the ground of a sparkline, which shows its whole scale
        if system == "256":
            self.track = "#262626" if dark else "#e4e4e4"
        self.alarm = Style(color=theme.error, bold=True)
        self.accent = Style(color=theme.accent, bold=True)
        self.newcomer = Style(color="#000000", bgcolor="#f0b132" if dark else "#ffd166", bold=True)
        # The skyline's rows: those with a place, and those without.
        greys = ("#55627d", "#333c4f") if dark else ("#a4aec2", "#d3d8e2")
        if system == "256" or few:
            greys = ("#aaaaaa", "#555555") if few else ("#626262", "#3a3a3a") if dark else ("#a8a8a8", "#d0d0d0")
        self.placed, self.unplaced = (Style(color=grey) for grey in greys)
        self._colours = _IN_16_COLOURS if few else _ON_DARK if dark else _ON_LIGHT
        self._badges: dict[int, Badge] = {}

    def badge(self, number: int) -> Badge:
        """Of the entrant with this number in the line-up."""
        if number not in self._badges:
            colour, mark = self._colours[number % len(self._colours)], _MARKS[number % len(_MARKS)]
            self._badges[number] = Badge(mark, colour, Style(color=colour), Style(color=colour, bgcolor=self.track))
        return self._badges[number]

    def fill(self, number: int, height: int) -> list[Style]:
        """For the lines of an entrant's sparkline, from the top down. A tall one fades towards its foot."""
        colour = self.badge(number).colour
        return [_on_track(colour, self.track, self._fade * line / max(height, 6)) for line in range(height)]

    def heat(self, share: float) -> Style:
        """For a bar on the track. The end of the scale that would vanish into the track is left out."""
        share = round(share, 2) if share > 0 else 0.0
        return _on_track(viridis(0.2 + 0.8 * share if self.dark else 0.85 * share, self.system), self.track)


def palette_of(app: App[Any]) -> Palette:
    return _palette(app.current_theme.dark, app.console.color_system)


_palette = cache(Palette)


@cache
def _on_track(colour: str, track: str, fade: float = 0.0) -> Style:
    return Style(color=Color.parse(colour).blend(Color.parse(track), fade).hex6, bgcolor=track)


class Styled(LineFilter):
    """Textual's filter for NO_COLOR raises on a segment with no style, such as an empty plot has."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [segment if segment.style is not None else Segment(segment.text, PLAIN) for segment in segments]
