"""A terminal's screen as a picture, with the same font on every system."""

from collections.abc import Iterable, Sequence

from PIL import Image, ImageDraw
from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from arena.formats.animation import font

CELL_WIDTH, CELL_HEIGHT, _FONT_SIZE, _BASELINE = 9, 18, 15, 14
_LOWER_BLOCKS, _LEFT_BLOCKS = "▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉"
_BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))
_DIM = 0.6

Colour = tuple[int, ...]


def picture_of(lines: Sequence[Iterable[Segment]], columns: int) -> Image.Image:
    picture = Image.new("RGB", (columns * CELL_WIDTH, len(lines) * CELL_HEIGHT))
    pen = ImageDraw.Draw(picture)
    for row, line in enumerate(lines):
        x, y = 0, row * CELL_HEIGHT
        for text, style, _ in line:
            ink, ground = _colours(style or Style())
            if text:
                pen.rectangle((x, y, x + cell_len(text) * CELL_WIDTH - 1, y + CELL_HEIGHT - 1), ground)
            for character in text:
                _draw(pen, character, x, y, ink, bool(style and style.bold))
                x += cell_len(character) * CELL_WIDTH
    return picture


def _colours(style: Style) -> tuple[Colour, Colour]:
    ink: Colour = style.color.get_truecolor() if style.color and not style.color.is_default else (220, 220, 220)
    ground: Colour = style.bgcolor.get_truecolor() if style.bgcolor and not style.bgcolor.is_default else (0, 0, 0)
    if style.dim:
        ink = tuple(round(_DIM * ours + (1 - _DIM) * theirs) for ours, theirs in zip(ink, ground, strict=True))
    return (ground, ink) if style.reverse else (ink, ground)


def _draw(pen: ImageDraw.ImageDraw, character: str, x: int, y: int, ink: Colour, bold: bool) -> None:
    """Blocks and Braille are drawn to fill their cell, as terminals do."""
    right, bottom = x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1
    if character in _LOWER_BLOCKS:
        pen.rectangle((x, bottom + 1 - CELL_HEIGHT * (_LOWER_BLOCKS.index(character) + 1) // 8, right, bottom), ink)
    elif character in _LEFT_BLOCKS:
        pen.rectangle((x, y, x + CELL_WIDTH * _LEFT_BLOCKS.index(character) // 8, bottom), ink)
    elif character == "▀":
        pen.rectangle((x, y, right, y + CELL_HEIGHT // 2 - 1), ink)
    elif "⠀" <= character <= "⣿":
        for bit, (across, down) in enumerate(_BRAILLE_DOTS):
            if (ord(character) - ord("⠀")) >> bit & 1:
                pen.rectangle((x + 1 + 4 * across, y + 1 + 4 * down, x + 2 + 4 * across, y + 3 + 4 * down), ink)
    elif character != " ":
        pen.text((x, y + _BASELINE), character, ink, font("DejaVuSansMono" + "-Bold" * bold, _FONT_SIZE), "ls")
