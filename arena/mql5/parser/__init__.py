"""Stage 3: from tokens to a tree, by recursive descent.

A generated parser would not know which names are types, nor could it name the feature that it refuses.
"""

from arena.mql5.parser.declarations import parse

__all__ = ["parse"]
