"""The lines of an HTML page, as a browser shows them."""

import re
from html.parser import HTMLParser

from arena.formats.logs.lines import Message

# The elements that start or end a line.
_LINE_TAG = re.compile(
    "address|article|aside|blockquote|br|caption|center|d[dlt]|details|div|figcaption|figure|footer|h[1-6r]|header|li"
    "|main|[ou]l|p|pre|section|summary|table|t[dhr]|textarea"
)
_UNSEEN = frozenset({"script", "style", "title", "template"})
_KEEPS_LINES = re.compile(r"white-space\s*:\s*(?:pre|break)", re.IGNORECASE)


def html_lines(page: str) -> list[Message]:
    """The columns of a table are senders of their own, since logs may stand side by side."""
    parser = _Parser()
    parser.feed(page.replace("<![", "<! ["))  # a browser takes it for a comment, where some Pythons raise an error
    parser.close()
    parser.end_line(is_cut=not page.endswith((">", "\n")))
    return parser.lines


def column_sender(column: int) -> str:
    """The first column carries on the text above its table, where the header may be."""
    return f"column {column + 1} " if column > 0 else ""


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Message] = []
        self._texts: list[str] = []
        self._start = 0
        self._unseen: str | None = None
        self._preformatted: list[str] = []  # the element that keeps line breaks, as often as it is open
        self._columns: list[int] = []  # for each open table

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if _LINE_TAG.fullmatch(tag):
            self.end_line()
        keeps_lines = tag in ("pre", "textarea") or _KEEPS_LINES.search(dict(attrs).get("style") or "")
        if tag in self._preformatted[:1] or (keeps_lines and not self._preformatted):
            self._preformatted.append(tag)
        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag == "table":
            self._columns.append(-1)
        elif self._columns and tag in ("tr", "td", "th"):
            self._columns[-1] = -1 if tag == "tr" else self._columns[-1] + 1

    def handle_endtag(self, tag: str) -> None:
        if _LINE_TAG.fullmatch(tag):
            self.end_line()
        if tag in self._preformatted[:1]:
            self._preformatted.pop()
        if tag == self._unseen:
            self._unseen = None
        elif tag == "table" and self._columns:
            self._columns.pop()

    def handle_data(self, data: str) -> None:
        if self._unseen:
            return
        for offset, text in enumerate(data.split("\n")):
            if offset and self._preformatted:
                self.end_line()
            if text.strip() and not self._start:
                self._start = self.getpos()[0] + offset
            self._texts.append(f" {text}" if offset else text)

    def end_line(self, is_cut: bool = False) -> None:
        if self._start:
            sender = column_sender(self._columns[-1]) if self._columns else ""
            text = "".join(self._texts)
            shown = text if self._preformatted else " ".join(text.split())
            self.lines.append(Message(self._start, shown, sender, is_cut))
        self._texts, self._start = [], 0
