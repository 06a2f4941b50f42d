"""Any text as LaTeX that compiles, whatever its script."""

import re
import unicodedata
from itertools import groupby

from arena.formats.document import printable

SCRIPT_MACRO = r"\arenatext"
# Its arguments are a font encoding, a text and its transliteration. pdfLaTeX stops at a letter that is in none of the
# encodings that the paper loads, and the newer engines leave out one that the font lacks.
SCRIPT_DEFINITION = r"""% Text that can't be shown is transliterated. For Cyrillic, pdfLaTeX needs
% \usepackage[T2A,T1]{fontenc}, and XeLaTeX and LuaLaTeX need a font that has it.
\def\arenainitial#1#2\relax{`#1 }
\providecommand{\arenatext}[3]{\ifdefined\Umathcode\iffontchar\font\arenainitial#2\relax#2\else#3\fi\else
  \ifcsname T@#1\endcsname{\fontencoding{#1}\selectfont#2}\else#3\fi\fi}"""

_GREEK = {
    letter: "\\" + unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA").lower()
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_CAPITAL_GREEK = {letter: _GREEK[letter.lower()].title() for letter in "ΓΔΘΛΞΠΣΥΦΨΩ"}
_SIGNS = {"−": "-", "±": r"\pm", "×": r"\times", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "∞": r"\infty"}
_ESCAPES = {
    **{letter: "\\" + letter for letter in "&%$#_{}"},
    **{letter: rf"\ensuremath{{{name}}}" for letter, name in (_GREEK | _CAPITAL_GREEK | _SIGNS).items()},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # At the start of a row, these would be read as arguments of the `\\` before it.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
}
# The letters that pdfLaTeX has in each font encoding. The first needs none to be loaded.
_ENCODINGS = {
    "": re.compile("[ -~À-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-ž–—‘’“”…°²³·]"),
    "T1": re.compile("[ÐðÞþĄąĐđĘęĮįŊŋŲų«»„]"),
    "T2A": re.compile("[Ѐ-џҐ-ғҖ-ҝҠ-ҥҪҫҮ-ҳҶ-һӘәӢӣӨөӮӯ№]"),
}


def escape(text: str) -> str:
    """The text as LaTeX. If that has `SCRIPT_MACRO` in it, `SCRIPT_DEFINITION` must come before."""
    runs = groupby(unicodedata.normalize("NFC", printable(text)), _encoding)
    return "".join(_run("".join(letters), encoding) for encoding, letters in runs)


def _encoding(letter: str) -> str:
    if letter in _ESCAPES:
        return ""
    return next((name for name, letters in _ENCODINGS.items() if letters.match(letter)), "none")


def _run(text: str, encoding: str) -> str:
    if encoding:
        from anyascii import anyascii

        return f"{SCRIPT_MACRO}{{{encoding}}}{{{text}}}{{{escape(anyascii(text))}}}"
    return "".join(_ESCAPES.get(letter, letter) for letter in text)
