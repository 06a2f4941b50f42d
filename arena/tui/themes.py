"""The dark and the light theme, and how the entrants of a race are told apart in them."""

from dataclasses import dataclass

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import Theme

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

BOLD, DIM, PLAIN = Style(bold=True), Style(dim=True), Style()

# After M. Okabe and K. Ito's colours for colour-blind readers. The marks do the job where there is no colour.
_ON_DARK = ("#56b4e9", "#f0a020", "#2fc495", "#e08cbb", "#f0e442", "#f0703a", "#b0b8ff")
_ON_LIGHT = ("#0072b2", "#c26a00", "#008562", "#b0508a", "#7d7400", "#c43c00", "#5a50c8")
_MARKS = "●■▲◆▼★○□△◇▽☆"


@dataclass(frozen=True)
class Badge:
    mark: str
    colour: str

    @property
    def style(self) -> Style:
        return Style(color=self.colour)


def badge(place: int, theme: Theme) -> Badge:
    """The mark and the colour of a race's entrant."""
    colours = _ON_DARK if theme.dark else _ON_LIGHT
    return Badge(_MARKS[place % len(_MARKS)], colours[place % len(colours)])


def track_colour(theme: Theme) -> str:
    """The ground of a sparkline or a bar, which shows its whole scale."""
    return "#1d2432" if theme.dark else "#e9ecf1"


def alarm_style(theme: Theme) -> Style:
    return Style(color=(DARK if theme.dark else LIGHT).error, bold=True)


def newcomer_style(theme: Theme) -> Style:
    return Style(color="#000000", bgcolor="#f0b132" if theme.dark else "#ffd166", bold=True)


class Styled(LineFilter):
    """Textual's filter for NO_COLOR raises on a segment with no style, such as an empty plot has."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [segment if segment.style is not None else Segment(segment.text, PLAIN) for segment in segments]
