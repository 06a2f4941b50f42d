"""The values of numbers, characters and strings as they are written."""

import re

from arena.mql5.errors import outside_subset, refusal
from arena.mql5.lexer import Token
from arena.mql5.syntax import Literal

_WHOLE = re.compile(r"(?:0x([0-9a-f]{1,40})|([0-9]{1,40}))(u?l{0,2}|l{1,2}u)", re.IGNORECASE)
_REAL = re.compile(r"((?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=e))(?:e[-+]?[0-9]+)?)(f?)", re.IGNORECASE)
_ESCAPE = re.compile(r"\\(?:[xu]([0-9a-fA-F]{1,4})|([0-7]{1,3})|(.))")
_ESCAPED = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
_BITS = {"int": 31, "uint": 32, "long": 63, "ulong": 64}


def number(token: Token) -> Literal:
    if real := _REAL.fullmatch(token.text):
        if real[2]:
            raise outside_subset(token.at, "the type float")
        return Literal(token.at, "double", float(real[1]))
    whole = _WHOLE.fullmatch(token.text)
    if not whole:
        raise refusal(token.at, f"{token.text[:50]} is not a number")
    value, suffix = int(whole[1], 16) if whole[1] else int(whole[2]), whole[3].lower()
    unsuited = {
        "int": bool(suffix),
        "uint": "l" in suffix or not (suffix or whole[1]),  # as in C, a plain decimal stays signed
        "long": "u" in suffix,
    }
    for name, bits in _BITS.items():
        if value < 2**bits and not unsuited.get(name):
            return Literal(token.at, name, value)
    raise refusal(token.at, f"{token.text} is too large for any integer type")


def character(token: Token) -> Literal:
    letters = unquoted(token)
    if len(letters) != 1 or ord(letters) >= 2**16:
        raise refusal(token.at, f"{token.text[:50]} is not one character")
    return Literal(token.at, "ushort", ord(letters))


def unquoted(token: Token) -> str:
    return _ESCAPE.sub(_unescaped, token.text[1:-1])


def _unescaped(escape: re.Match[str]) -> str:
    hexadecimal, octal, letter = escape.groups()
    return _ESCAPED.get(letter, letter) if letter else chr(int(hexadecimal, 16) if hexadecimal else int(octal, 8))
