"""The parser's place among the tokens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from arena.core import InputError
from arena.mql5.datatypes import BASIC_TYPES
from arena.mql5.errors import outside_subset, refusal
from arena.mql5.lexer import Token
from arena.mql5.limits import MAX_NESTING
from arena.mql5.syntax import Name

Item = TypeVar("Item")

_KEYWORDS = {
    *BASIC_TYPES,
    *("break", "case", "continue", "default", "do", "else", "for", "if", "return", "switch", "while"),
    *("class", "enum", "struct", "template", "typename", "private", "protected", "public"),
    *("const", "static", "virtual", "true", "false"),
}
_REFUSED = {
    **{word: f"pointers ({word})" for word in ("new", "delete", "this", "NULL", "->", "dynamic_cast")},
    **{word: f"the type {word}" for word in ("float", "datetime", "color", "complex", "matrix", "vector")},
    **{word: word for word in ("union", "interface", "namespace", "typedef", "sizeof", "goto")},
    **{word: f"{word} variables" for word in ("input", "sinput", "extern")},
    "operator": "operator overloads",
}


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        for token in tokens:
            _screen(token)
        self._tokens, self._place, self._depth = tokens, 0, 0
        self.type_names = set(BASIC_TYPES)  # those met so far, in any scope

    @property
    def token(self) -> Token:
        return self._tokens[self._place]

    def ahead(self, count: int) -> Token:
        return self._tokens[min(self._place + count, len(self._tokens) - 1)]

    def take(self) -> Token:
        token = self.token
        if token.kind == "end":
            raise refusal(token.at, "the file ends too soon")
        self._place += 1
        return token

    def accept(self, *texts: str) -> bool:
        found = self.token.text in texts
        self._place += found
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            # What is missing belongs at the end of what came before.
            raise self.unexpected(f"`{text}`", self.ahead(-1))

    def unexpected(self, wanted: str, blamed: Token | None = None) -> InputError:
        found = "the end of the file" if self.token.kind == "end" else f"`{self.token.text[:50]}`"
        return refusal((blamed or self.token).at, f"expected {wanted} before {found}")

    def is_identifier(self, ahead: int = 0) -> bool:
        token = self.ahead(ahead)
        return token.kind == "name" and token.text not in _KEYWORDS

    def identifier(self) -> Token:
        if not self.is_identifier():
            raise self.unexpected("a name")
        return self.take()

    def name_length(self, ahead: int = 0) -> int:
        """How many tokens a basic type or a name such as `A::b` takes there; 0 if there is none."""
        if self.ahead(ahead).text in BASIC_TYPES:
            return 1
        length = int(self.is_identifier(ahead))
        while self.ahead(ahead + length).text == "::" and self.is_identifier(ahead + length + 1):
            length += 2
        return length

    def name(self, wanted: str = "a name") -> Name:
        at, length = self.token.at, self.name_length()
        if not length:
            raise self.unexpected(wanted)
        texts = [self.take().text for _ in range(length)]
        return Name(at, ("", *texts[1::2]) if texts[0] == "::" else tuple(texts[::2]))

    def listed(self, item: Callable[[], Item], closer: str) -> list[Item]:
        """Items between commas, up to and with the closer. A comma may stand before a closing brace."""
        items: list[Item] = []
        while not self.accept(closer):
            if items and not self.accept(","):
                raise self.unexpected(f"`,` or `{closer}`", self.ahead(-1))
            if not (items and closer == self.token.text == "}"):
                items.append(item())
        return items

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self._depth == MAX_NESTING:
            raise refusal(self.token.at, f"the code is nested past the limit of {MAX_NESTING}")
        self._depth += 1
        yield
        self._depth -= 1


def _screen(token: Token) -> None:
    if token.text in _REFUSED:
        raise outside_subset(token.at, _REFUSED[token.text])
    if token.kind == "special":
        raise outside_subset(token.at, _REFUSED["color" if token.text[0] == "C" else "datetime"])
    if token.kind == "stray":
        unclosed = token.text[0] in "\"'"
        raise refusal(token.at, "this quote is never closed" if unclosed else f"unexpected character {token.text!r}")
