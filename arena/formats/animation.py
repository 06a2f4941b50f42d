"""Runs as an animated GIF: each one's points on the map, beside its best value so far."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor, ImageDraw, ImageFont

from arena.core.run import checkpoints
from arena.formats.document import printable
from arena.formats.heat import NO_VALUE, viridis
from arena.formats.naming import name_in_words
from arena.formats.sparkline import shares_of
from arena.kernels import Array
from arena.lab.stepping import Frame, Landscape, Spots
from arena.lab.stepping_process import SteppingProcess
from arena.lab.task import Task
from arena.rating.convergence import suits_log_scale

_FRAMES, _MILLISECONDS, _LAST_MILLISECONDS = 50, 120, 2500
_MAP, _PLOT_LEFT, _WIDTH, _TOP, _HEIGHT, _MARGIN = 320, 410, 720, 34, 384, 12
_LEVELS = 48
_GROUND, _TEXT, _FAINT, _CURVE, _POINT, _BEST = "#10141c", "#dde3ee", "#7d8aa5", "#56b4e9", "#ffffff", "#ff3020"


@dataclass(frozen=True)
class Recording:
    task: Task
    landscape: Landscape
    frames: list[Frame]


def runs_as_gif(tasks: Sequence[Task]) -> bytes:
    """Do the runs, and draw them one above the other. Raises RunError."""
    process = SteppingProcess()
    try:
        recordings = [_record(process, task) for task in tasks]
    finally:
        process.close()
    grounds, pictures = [_ground(each) for each in recordings], []
    for number in range(max(len(each.frames) for each in recordings)):
        picture = Image.new("RGB", (_WIDTH, _HEIGHT * len(recordings)))
        for row, (recording, ground) in enumerate(zip(recordings, grounds, strict=True)):
            picture.paste(_picture(recording, ground, min(number, len(recording.frames) - 1)), (0, row * _HEIGHT))
        pictures.append(picture)
    return to_gif(pictures, [_MILLISECONDS] * (len(pictures) - 1) + [_LAST_MILLISECONDS])


def to_gif(pictures: Sequence[Image.Image], milliseconds: Sequence[int]) -> bytes:
    """With one palette for all, so that nothing flickers and only what changes is stored."""
    width, height = pictures[0].size
    samples = [*pictures[:: max(1, len(pictures) // 4)], pictures[-1]]
    together = Image.new("RGB", (width, height * len(samples)))
    for row, sample in enumerate(samples):
        together.paste(sample, (0, row * height))
    palette = together.quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *others = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=others, duration=list(milliseconds), loop=0)
    return file.getvalue()


@cache
def font(name: str = "DejaVuSans", size: int = 13) -> ImageFont.FreeTypeFont:
    """One of those that Matplotlib brings, so that it is there on every system."""
    from matplotlib import get_data_path

    return ImageFont.truetype(str(Path(get_data_path(), "fonts", "ttf", f"{name}.ttf")), size)


def _record(process: SteppingProcess, task: Task) -> Recording:
    """The frames are closer together at first, where most happens."""
    landscape, frames = process.start(task), list[Frame]()
    for number in range(1, _FRAMES + 1):
        evaluations = max(frames[-1].used + 1 if frames else 1, round(task.budget * (number / _FRAMES) ** 2))
        frame = process.advance(evaluations)
        while frame.used < evaluations and not frame.done:
            frame = process.advance(evaluations)
        frames.append(frame)
        if frame.done:
            break
    return Recording(task, landscape, frames)


def _ground(recording: Recording) -> Image.Image:
    """All that stays the same from frame to frame."""
    task, landscape = recording.task, recording.landscape
    picture = Image.new("RGB", (_WIDTH, _HEIGHT), _GROUND)
    scale = [*(viridis(level / _LEVELS) for level in range(_LEVELS + 1)), NO_VALUE]
    levels = np.nan_to_num(np.rint(landscape.heights[::-1] * _LEVELS), nan=-1).astype(int)
    pixels = np.array([ImageColor.getrgb(colour) for colour in scale], np.uint8)[levels]
    picture.paste(Image.fromarray(pixels).resize((_MAP, _MAP), Image.Resampling.NEAREST), (_MARGIN, _TOP))
    pen, bottom = ImageDraw.Draw(picture), _TOP + _MAP
    title = f"{task.algorithm.label} on {name_in_words(task.test)}, seed {task.seed}"
    pen.text((_MARGIN, _TOP // 2), printable(title), _TEXT, font("DejaVuSans-Bold"), "lm")
    x = float(_MARGIN)
    for words, colour in [
        ("● points", _POINT),
        ("● best", _BEST),
        *[("○ optimum", _POINT)] * len(landscape.summit[:1]),
    ]:
        pen.text((x, bottom + 15), words, colour, font(), "lm")
        x += pen.textlength(words, font()) + 14
    pen.line([(_PLOT_LEFT, _TOP + 24), (_PLOT_LEFT, bottom), (_WIDTH - _MARGIN, bottom)], _FAINT)
    values = recording.frames[-1].trace
    if len(known := values[np.isfinite(values)]):
        for value, y in zip(known[[0, -1]], _heights(known)[[0, -1]], strict=True):
            pen.text((_PLOT_LEFT - 5, y), f"{value:.3g}", _FAINT, font(), "rm")
    return picture


def _picture(recording: Recording, ground: Image.Image, number: int) -> Image.Image:
    picture, frame, budget = ground.copy(), recording.frames[number], recording.task.budget
    pen = ImageDraw.Draw(picture)
    _dots(pen, frame.population, 3 if len(frame.population) <= 500 else 0, _POINT, _GROUND)
    _dots(pen, frame.best, 4 if len(frame.best) <= 25 else 1, _BEST)
    _dots(pen, recording.landscape.summit, 8, None, "#000000")
    _dots(pen, recording.landscape.summit, 7, None, _POINT)
    whole = recording.frames[-1].trace
    xs = _PLOT_LEFT + checkpoints(budget) / budget * (_WIDTH - _MARGIN - _PLOT_LEFT)
    line = [(x, y) for x, y in zip(xs, _heights(whole)[: len(frame.trace)], strict=False) if np.isfinite(y)]
    pen.line(line, _CURVE, 2)
    best = "no feasible point yet" if np.isnan(frame.value) else f"best value {frame.value:.6g}"
    pen.text((_PLOT_LEFT, _TOP + 8), best + " (log scale)" * suits_log_scale([whole]), _TEXT, font(), "lm")
    used = f"{frame.used:,} of {budget:,} evaluations"
    pen.text((_WIDTH - _MARGIN, _TOP + _MAP + 15), used, _FAINT, font(), "rm")
    return picture


def _dots(pen: ImageDraw.ImageDraw, spots: Spots, radius: int, fill: str | None, outline: str | None = None) -> None:
    pixels = np.unique(np.rint((spots * (1, -1) + (0, 1)) * (_MAP - 1) + (_MARGIN, _TOP)), axis=0)
    if not radius:
        pen.point(pixels.ravel().tolist(), fill)
        return
    for x, y in pixels.tolist():
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), fill, outline)


def _heights(values: Array) -> Array:
    return _TOP + _MAP - 6 - shares_of(values, values) * (_MAP - 40)
