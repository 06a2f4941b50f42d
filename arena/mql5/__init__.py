"""A compiler for the part of MQL5 that population optimisers are written in. docs/mql5-language.md describes it.

A program goes through `lexer`, `preprocessor`, `parser`, `codegen` and `jit`. A `machine` holds one run of it, and
`driver` makes that run a search.
"""

from arena.mql5.classes import algorithm_classes
from arena.mql5.source import Source, read_source

__all__ = ["Source", "algorithm_classes", "read_source"]
