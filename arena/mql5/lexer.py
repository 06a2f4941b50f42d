"""Stage 1: from text to tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from arena.mql5.errors import Position, refusal

_TOKEN = re.compile(
    r"""
      (?P<space>     [^\S\n]+ | [\ufeff\u200b] | \\[^\S\n]*\n | //[^\n]* | /\*.*?\*/ )
    | (?P<newline>   \n )
    | (?P<unclosed>  /\* )
    | (?P<include>   \#[^\S\n]*include[^\S\n]*(?: "[^"\n]*" | <[^>\n]*> ) )
    | (?P<special>   [CD]'[^'\n]*' )
    | (?P<name>      [^\W\d]\w* )
    | (?P<number>    0[xX]\w* | \.?\d(?: [eE][-+] | [\w.] )* )
    | (?P<text>      "(?: [^"\\\n] | \\[^\n] )*+" )
    | (?P<character> '(?: [^'\\\n] | \\[^\n] )++' )
    | (?P<symbol>    <<= | >>= | \+\+ | -- | && | \|\| | << | >> | :: | -> | [-+*/%&|^<>=!]=
                     | [-+*/%&|^<>=!~?:;,.(){}\[\]\#] )
    | (?P<stray>     ["'][^\n]* | . )
    """,
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str  # a group of the pattern, or "end"
    text: str
    at: Position
    spaced: bool = False  # from the token before it


def token_lines(text: str, path: str) -> Iterator[list[Token]]:
    """The lines that have tokens. A stray character is a token too, as it does no harm in a line that is skipped."""
    at, spaced = Position(path, 1), False
    line: list[Token] = []
    for match in _TOKEN.finditer(text + "\n"):
        kind, found = match.lastgroup or "", match[0]
        if kind == "unclosed":
            raise refusal(at, "this comment is never closed")
        if kind not in ("space", "newline"):
            line.append(Token(kind, found, at, spaced))
        elif "\n" in found:
            at = Position(path, at.line + found.count("\n"))
        if kind == "newline" and line:
            yield line
            line = []
        spaced = kind == "space"
    if line:
        yield line
