"""The line that names a block: telling it from prose, code and an algorithm's own prints, and reading it."""

import re
import unicodedata
from collections import deque
from enum import IntEnum

from arena.formats.document import printable
from arena.formats.logs.grammar import NUMBER
from arena.formats.logs.lines import Message

_AUTHORS_SPELLINGS = {"(P_O)ES)": "(P+O)ES", "(P_O)ES": "(P+O)ES", "(PO)ES)": "(PO)ES"}
_LINES_OF_A_HEADER = 5

_SETTINGS = r"(?::[-+\d.,;:eE ]*)?"
_BARE = re.compile(rf"[(\[]?[^\W_][^\s:]*(?<![.,]){_SETTINGS}")
_WITH_BARS = re.compile(r"[^|]*[^|\s]\|(?:[^|\s]|\|?$|\|\d)")
_WITH_CLASS = re.compile(r"C_AO_[^\s:;]+(?<![.,])(?::\s?(?:[-\d.]|true|false)[^|]*|:)?$")
_UNMISTAKABLE = re.compile(r"^C_AO_|\|$|[|:;]-?\d[\d.]*$")
_SENTENCE = re.compile(r"\w \w+[.:]$")
_OPEN_TITLE = re.compile(r"[^|]*[^|\s]\|[^|\d][^|]*")
_PROSE = re.compile(r".*(?:(?::|\s\S+[.!?])\s+|[。\uff1a]|\s\S*[a-z][.:](?=[A-Z(])|\t)|[-•*]\s+")


class Likelihood(IntEnum):
    """How much a line looks like the header of the results that follow it."""

    NONE = 0
    WEAK = 1  # only its place speaks for it
    SHAPED = 2
    ABOVE_RULE = 3


class HeaderSearch:
    """Keeps the likeliest header among the lines since the last result."""

    def __init__(self) -> None:
        self.header: Message | None = None
        self.likelihood = Likelihood.NONE
        self._recent: deque[Message] = deque(maxlen=_LINES_OF_A_HEADER)

    @property
    def is_certain(self) -> bool:
        """Whether a new block starts here, even if the one before it is not finished."""
        text = self.header.text if self.header else ""
        return self.likelihood == Likelihood.ABOVE_RULE and (text.endswith("|") or text.startswith("C_AO_"))

    def see(self, message: Message) -> None:
        """Take a line that is no rule, result or total."""
        if "|" in message.text:
            message = self._unwrapped(message)
        elif self.header and not _UNMISTAKABLE.search(self.header.text) and _SENTENCE.search(message.text):
            self.header, self.likelihood = None, Likelihood.NONE  # it was a page's title or code
        self._recent.append(message)
        if _is_shaped(message.text):
            self._consider(message, Likelihood.SHAPED)

    def see_rule(self) -> None:
        """The line above a rule has the best claim."""
        if self._recent and _is_shaped(text := self._recent[-1].text):
            self._consider(self._recent[-1], Likelihood.ABOVE_RULE)
        elif self._recent and _BARE.fullmatch(text) and not NUMBER.fullmatch(text):
            self._consider(self._recent[-1], Likelihood.WEAK)
        self.see_result()

    def see_result(self) -> None:
        """With spaces round its bars, a line is more often a table's row, so it counts only right above the log."""
        if self._recent and re.match(r"[^\W\d][^|]*\|(?!\|)", self._recent[-1].text):
            self._consider(self._recent[-1], Likelihood.WEAK)
        self._recent.clear()

    def _consider(self, message: Message, likelihood: Likelihood) -> None:
        if likelihood >= self.likelihood:
            self.header, self.likelihood = message, likelihood

    def _unwrapped(self, last: Message) -> Message:
        """A long title may have been wrapped, which leaves its last words where the name would be."""
        following = last.text.split("|")[1]
        if "C_AO_" in last.text or (following and not NUMBER.fullmatch(following)):
            return last
        joined = last
        for message in reversed(self._recent):
            if joined.line - message.line > 1:
                break
            joined = message._replace(text=f"{message.text} {joined.text}")
            if "|" in message.text:
                return joined if _OPEN_TITLE.fullmatch(message.text) else last
        return last


def _is_shaped(text: str) -> bool:
    return bool(_WITH_BARS.match(text) if "|" in text else "C_AO_" in text and _WITH_CLASS.search(text))


def read_header(header: str) -> tuple[str, str, str]:
    """The name, the title and the settings of `NAME|Title|1|2|`, `C_AO_NAME|1|2` or `C_AO_NAME:1;2` (or `:1:2`)."""
    header = unicodedata.normalize("NFC", printable(_without_prose(header)))
    if "|" in header:
        name, *fields = (part.strip() for part in header.split("|"))
    else:
        name, *fields = (part.strip() for part in re.split("[:;]", header))
    is_older_form = name.startswith("C_AO_")
    name = name.removeprefix("C_AO_").strip()
    has_title = "|" in header and not NUMBER.fullmatch(fields[0])
    title = fields.pop(0) if has_title else ""
    if name == "ASBO" and (title.lower().startswith("adaptive social") or (is_older_form and not title)):
        name = "ASBO-social"
    elif name == "RW" and (not title or title.lower().startswith("random")):
        name = "Random"
    return _AUTHORS_SPELLINGS.get(name, name), "" if title == name else title, "|".join(filter(None, fields))


def _without_prose(header: str) -> str:
    """Less the sentence or the bullet before it on its line, and the quotes of a spreadsheet's cell."""
    start = header.partition("|")[0]
    if "C_AO_" in start:
        header = header[start.rindex("C_AO_") :]
    elif "|" in header and (prose := _PROSE.match(start)) and start[prose.end() :].strip():
        header = header[prose.end() :]
    return header.removeprefix('"').removesuffix('"')
