"""Compiled building blocks. Importing them does not load Numba; the first call does."""

from arena.kernels.bounds import clip, confine, scale, snap, snap_points
from arena.kernels.bulk import Picks, Singles
from arena.kernels.draws import (
    Stream,
    fill_normal,
    fill_uniform,
    gauss,
    integer,
    near,
    new_seed,
    normal,
    open_stream,
    power,
    sign,
    uniform,
    uniform_between,
)
from arena.kernels.elementary import cos, decay, exp, log, raise_to, sin
from arena.kernels.lazy import Array, Indices, compiled, inlined, interleaved, reduction
from arena.kernels.roulette import make_wheel, spin

__all__ = [
    "Array",
    "Indices",
    "Picks",
    "Singles",
    "Stream",
    "clip",
    "compiled",
    "confine",
    "cos",
    "decay",
    "exp",
    "fill_normal",
    "fill_uniform",
    "gauss",
    "inlined",
    "integer",
    "interleaved",
    "log",
    "make_wheel",
    "near",
    "new_seed",
    "normal",
    "open_stream",
    "power",
    "raise_to",
    "reduction",
    "scale",
    "sign",
    "sin",
    "snap",
    "snap_points",
    "spin",
    "uniform",
    "uniform_between",
]
