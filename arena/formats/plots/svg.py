"""The few SVG elements that the table's pictures are made of, and stacking pictures into one."""

import re
from collections.abc import Iterable
from html import escape

from arena.formats.document import printable

INK, FAINT_INK, RULE = "#1b1f24", "#59636e", "#d1d9e0"
LETTER_WIDTH = 7.3  # of the monospaced font, at its 12 px

_ROOT = re.compile(r'<svg\b[^>]*viewBox="0 0 ([\d.]+) ([\d.]+)"[^>]*>')


def picture(width: float, height: float, elements: Iterable[str]) -> str:
    size = f'width="{width:.0f}" height="{height:.0f}"'
    font = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12"'
    root = f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width:.0f} {height:.0f}" {font}>'
    return "\n".join([root, f'<rect {size} fill="#ffffff"/>', *elements, "</svg>\n"])


def box(x: float, y: float, width: float, height: float, fill: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{fill}"/>'


def label(x: float, y: float, text: str, anchor: str = "start", colour: str = INK, strong: bool = False) -> str:
    weight = ' font-weight="bold"' if strong else ""
    content = escape(printable(text))
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}"{weight}>{content}</text>'


def stack(pictures: Iterable[str]) -> str:
    """One picture with these, one below the other."""
    placed, widest, top = [], 0.0, 0.0
    for source in pictures:
        root = _ROOT.search(source)
        assert root is not None
        width, height = map(float, root.groups())
        bare_root = re.sub(r'\s(?:width|height)="[^"]*"', "", root[0]).removesuffix(">")
        placed.append(f'{bare_root} y="{top:g}" width="{width:g}" height="{height:g}">{source[root.end() :]}')
        widest, top = max(widest, width), top + height
    return picture(widest, top, placed)
