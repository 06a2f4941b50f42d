"""From the bytes of a log or a saved page to its text."""

import codecs
import email
import io
import re
from contextlib import suppress

from arena.core import InputError
from arena.core.encodings import evident_encoding

_BYTES_SAMPLED = 8192
_MHTML = re.compile(rb"(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?Content-Type:\s*multipart/related", re.IGNORECASE)
_CHARSET = re.compile(rb"<meta\s[^<>]*charset\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)


def decoded(content: bytes, encoding: str | None) -> io.TextIOWrapper:
    """`encoding` is for a file that does not show its own. A byte that it can't read becomes U+FFFD."""
    chosen = evident_encoding(content) or _checked(encoding or _declared_encoding(content) or "utf-8")
    return io.TextIOWrapper(io.BytesIO(content), chosen, errors="replace")


def is_mhtml(content: bytes) -> bool:
    """Whether it is a browser's "single file": a mail message with the page and its frames as parts."""
    return bool(_MHTML.match(content[:_BYTES_SAMPLED]))


def html_within(mhtml: bytes, encoding: str | None) -> str:
    """The page and its frames, one after another."""
    pages = []
    for part in email.message_from_bytes(mhtml).walk():
        if part.get_content_type() == "text/html" and isinstance(page := part.get_payload(decode=True), bytes):
            pages.append(decoded(page, encoding or part.get_content_charset()).read())
    return "\n".join(pages)


def _declared_encoding(content: bytes) -> str | None:
    """A page's own word, unless it has been saved again as UTF-8."""
    if declared := _CHARSET.search(content[:_BYTES_SAMPLED]):
        try:
            content.decode()
        except UnicodeDecodeError:
            with suppress(InputError):
                return _checked(declared[1].decode())
    return None


def _checked(encoding: str) -> str:
    try:
        b"\n".decode(encoding, "replace")
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}: a Windows code page is written as cp1251 or cp1252") from None
    return codecs.lookup(encoding).name
