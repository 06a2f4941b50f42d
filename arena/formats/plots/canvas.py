"""What all matplotlib pictures share: the style, a grid of panels, and SVG that is small and the same every time."""

import io
import re
import threading
import warnings
from collections.abc import Callable, Sequence
from itertools import cycle, islice
from typing import TYPE_CHECKING, Any

from rich.cells import cell_len

from arena.formats.document import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INK, FAINT = "#222222", "#666666"
LETTER = 0.072  # inches: a generous width for a letter of a name

# M. Petroff's ten colours for readers with colour-vision deficiency. Nine markers back them up, in grey print too.
_COLOURS = (
    *("#3f90da", "#ffa90e", "#bd1f01", "#94a4a2", "#832db6"),
    *("#a96b59", "#e76300", "#b9ac70", "#717581", "#92dadd"),
)
_MARKERS = "os^DvPX<>"
_FONTS = "DejaVu Sans, Verdana, Arial, sans-serif"
_LONGEST_NAME = 44
_LEGEND_LINE = 0.2
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "arena",
    "text.parse_math": False,
    "font.size": 8,
    "axes.titlesize": 9,
    "axes.titlepad": 5,
    "axes.linewidth": 0.6,
    "axes.edgecolor": FAINT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
}
_drawing = threading.Lock()  # matplotlib's settings are global


def to_svg(draw: Callable[["Figure"], None]) -> str:
    """The picture that `draw` makes on an empty figure, whatever the user's own matplotlib settings."""
    from matplotlib import style
    from matplotlib.figure import Figure

    text = io.StringIO()
    with _drawing, style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not")  # the viewer's fonts draw the text
        figure = Figure()
        draw(figure)
        figure.savefig(text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return _compact(text.getvalue())


def name(text: str) -> str:
    """A user's text, on one line of a length that fits. The end stays, as that is where labels often differ."""
    text, half = printable(text).replace("\ufffe", " ").replace("\uffff", " "), _LONGEST_NAME // 2
    return text if len(text) <= _LONGEST_NAME else f"{text[: half - 1]}…{text[-half:]}"


def width_of(names: Sequence[str]) -> float:
    """In inches, of the longest."""
    return LETTER * max((cell_len(name(each)) for each in names), default=0)


def line_styles(count: int) -> list[dict[str, Any]]:
    pairs = islice(zip(cycle(_COLOURS), cycle(_MARKERS)), count)
    return [{"color": colour, "marker": marker} for colour, marker in pairs]


def panels(
    figure: "Figure",
    titles: Sequence[str],
    columns: int,
    note: str,
    *,
    size: tuple[float, float] = (2.05, 1.45),
    margin: float = 0.7,
    gap: float = 0.65,
    legend: Sequence[str] = (),
) -> list["Axes"]:
    """Size the figure for a grid of panels, with a legend of `line_styles` above and a note below. All in inches.

    The places are worked out here, as matplotlib's layout engines take seconds over a large grid.
    """
    from matplotlib.lines import Line2D

    rows, (wide, high) = -(-len(titles) // columns), size
    entry, lines = width_of(legend) + 0.5, note.splitlines()
    width = max(margin + columns * (wide + gap) - gap + 0.3, entry + 0.2, 0.06 * max(map(len, lines)) + 0.2)
    legend_rows = -(-len(legend) // max(1, int((width - 0.2) / entry)))
    top = 0.35 + _LEGEND_LINE * legend_rows
    height = top + rows * (high + 0.55) + 0.14 * len(lines)
    figure.set_size_inches(width, height)
    figure.text(0.5, 0.1 / height, note, ha="center", va="bottom", color=FAINT, size=7.5)
    if legend:
        handles = [Line2D([], [], **own) for own in line_styles(len(legend))]
        across = -(-len(legend) // legend_rows)
        # Named afterwards, as a legend would drop a name that starts with an underscore.
        key = figure.legend(handles, ["-"] * len(legend), loc="upper center", ncols=across, frameon=False)
        for text, label in zip(key.get_texts(), legend, strict=True):
            text.set_text(name(label))
    made = []
    for place, title in enumerate(titles):
        row, column = divmod(place, columns)
        left, bottom = margin + column * (wide + gap), height - top - row * (high + 0.55) - high
        made.append(axes := figure.add_axes((left / width, bottom / height, wide / width, high / height)))
        axes.set_title(name(title), y=1)
    return made


def _compact(svg: str) -> str:
    """Without the prologue, the groups' ids and the style sheet, all of which would clash inside a page."""
    svg = re.sub(r"<defs>\s*<style.*?</defs>", "", svg[svg.index("<svg") :], count=1, flags=re.DOTALL)
    svg = svg.replace("<svg ", f'<svg font-family="{_FONTS}" stroke-linejoin="round" ', 1)
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r"<[^>]+>", _compact_tag, re.sub(r">\s+<", "><", svg))
    for _ in range(3):  # matplotlib wraps every artist in a group or two
        svg = re.sub(r"<g>(<[^<>]+/>|<text[^<>]*>[^<>]*</text>)?</g>|<g/>", r"\1", svg)
    return svg.rstrip() + "\n"


def _compact_tag(tag: re.Match[str]) -> str:
    text = re.sub(r' transform="rotate\(-?0 [^"]*"| font-family: [^;"]*;?|; stroke-linecap: square', "", tag[0])
    text = re.sub(r"\d+\.\d{3,}", lambda digits: f"{float(digits[0]):.1f}".removesuffix(".0"), text)
    return re.sub(r"\s+L ", " ", re.sub(r"\s+", " ", text)) if ' d="' in text else text
