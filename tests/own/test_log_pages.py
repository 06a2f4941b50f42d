"""Logs within saved pages. The shapes are those that html2text, markdownify, Turndown and Pandoc write."""

import html
import quopri
import re
import textwrap
from itertools import zip_longest

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core import InputError
from arena.formats.logs.reader import read_log
from tests.own.test_log_reader import HERON, PRINTED, RULE, fault_of

FIRST = PRINTED.splitlines()
SECOND = ["C_AO_(M_N)XS:60:0.5", *FIRST[1:]]
BOTH = [("HERON", "Wading Heron Search", "50.0|0.2", HERON.results), ("(M_N)XS", "", "60|0.5", HERON.results)]
PROSE = """## How it did

The class C_AO_Other is in [the archive](https://example.org/a_b), and prints:

```
int maxFuncRuns = 10000; if (a || b) Print (n, " ", name, "'s; Func runs: ", runs, "; result: ", mean);
Print ("All score: ", total);
```

| place | name | Hilly |
| --- | --- | --- |
| 1 | ANS | 0.94948 |

"""


def escaped(lines):
    return [re.sub(r"[|_=']", r"\\\g<0>", line) for line in lines]


def marked(lines, before, after):
    return [re.sub(r"(?<=result: ).*|(?<=score: ).*", lambda found: before + found[0] + after, line) for line in lines]


def tagged(lines, between="<br>"):
    return between.join(map(html.escape, lines))


def in_columns(row, width, *logs):
    columns = [[part for line in escaped(log) for part in textwrap.wrap(line + "\\", width)] for log in logs]
    return "\n".join(row.format(*cells) for cells in zip_longest(*columns, fillvalue=""))


MARKDOWN = {
    "paragraphs": lambda log: "\n\n".join(escaped(log)),
    "no escapes": lambda log: "  \n".join(log),
    "backslashes": lambda log: "\\\n\\\n".join(escaped(log)),
    "escaped twice": lambda log: "\n".join(line.replace("\\", "\\\\") for line in escaped(log)),
    "entities": lambda log: "\n".join(log).replace("|", "&#124;").replace("'", "&rsquo;").replace(" ", "&nbsp;"),
    "fence": lambda log: "```text\n" + "\n".join(log) + "\n```",
    "fence with breaks": lambda log: "```\\\n" + "\\\n".join(log) + "\\\n```",
    "dated paragraph": lambda log: " ".join(f"2024.03.05 09:41:00.120 Test_AO (EURUSD,M1) {line}" for line in log),
    "code spans": lambda log: "\n".join(f"`{line}`" for line in log),
    "quotation": lambda log: "\n>\n".join(f"> {line}" for line in escaped(log)),
    "list": lambda log: "\n".join(f"- {line}" for line in log),
    "heading": lambda log: "### " + "\n".join(escaped(log)),
    "bold figures": lambda log: "\n".join(marked(escaped(log), "**", "**")),
    "highlights": lambda log: "\n".join(marked(log, "==", "==")),
    "bold header": lambda log: f"**{log[0]}\\**" + "\n".join(log[1:]),
    "all in italics": lambda log: "_" + "  \n".join(log) + "_",
    "wrapped tags": lambda log: "\n".join(marked(log, '<span\nstyle="color:red">', "</span>")),
    "Pandoc's spans": lambda log: "\n".join(marked(log, "[", "]{.mark}")),
    "one paragraph": lambda log: " ".join(escaped(log)),
    "one paragraph, wrapped": lambda log: textwrap.fill(" ".join(log), 72),
    "no line breaks": lambda log: "".join(log),
    "cell": lambda log: f"| log |\n|---|\n| {'<br>'.join(escaped(log))} |",
}
HTML = {
    "breaks": lambda log: f"<p>{tagged(log, '<BR />')}</p>",
    "paragraphs": lambda log: f"<p>{tagged(log, '</p><p>')}</p>",
    "hard spaces": lambda log: f"<div>{tagged(log, '</div><div>').replace(' ', '&nbsp;')}</div>",
    "coloured code": lambda log: "<pre>" + "\n".join(marked(log, '<span class="n">', "</span>")) + "</pre>",
    "from Word": lambda log: f"<p><![if !supportLists]><![endif]><![odd]>{tagged(log)}<o:p></o:p></p>",
    "styled": lambda log: '<div style="white-space: pre-wrap">' + "\n".join(log) + "</div>",
    "wrapped source": lambda log: "<p>" + tagged(log).replace("; ", ";\n    ") + "</p>",
}
SIDE_BY_SIDE = {
    "escaped": f"|a|b|\n|-|-|\n|{'<br>'.join(escaped(FIRST))}|{'<br>'.join(escaped(SECOND))}|\n",
    "unescaped": f"| a | b |\n| - | - |\n| {'<br>'.join(FIRST)} | {'<br>'.join(SECOND)} |\n",
    "no outer bars": f"a | b\n- | -\n{'<br>'.join(FIRST)}<br> | {'<br>'.join(SECOND)}\n",
    "open row": "| a | b |\n| - | - |\n| " + "  \n".join(FIRST) + " | " + "  \n".join(SECOND) + " |\n",
    "grid": in_columns("| {:32} | {:32} |", 32, FIRST, SECOND) + "\n",
    "aligned": f"  {'-' * 33} {'-' * 33}\n" + in_columns("  {:33} {}", 32, FIRST, SECOND) + "\n",
    "HTML cells": f"<table><tr><td>{tagged(FIRST)}<td>{tagged(SECOND)}</table>",
    "HTML rows": "<table>" + "".join(map("<tr><td>{}<td>{}".format, FIRST, SECOND)) + "</table>",
}


def html_page(body, head=""):
    return f"<!DOCTYPE html><html><head>{head}<title>a|b|</title></head><body>{body}</body></html>"


def found_in(page, name=""):
    reading = read_log(page if isinstance(page, bytes) else page.encode(), name=name)
    assert not reading.faults
    return [(entry.name, entry.title, entry.settings, entry.results) for entry in reading.entries]


@pytest.mark.parametrize("shape", MARKDOWN)
def test_markdown(shape):
    page = "".join(f"{PROSE}{MARKDOWN[shape](log)}\n\n" for log in (FIRST, SECOND))
    assert found_in(page, "page.md") == found_in(page.replace("\n", "\r\n").encode("utf-16")) == BOTH


@pytest.mark.parametrize("shape", HTML)
def test_html(shape):
    body = "".join(f"<p>It gave:</p><script>'Func runs: 1'</script>{HTML[shape](log)}" for log in (FIRST, SECOND))
    assert found_in(html_page(body)) == found_in(body, "part.htm") == found_in(body) == BOTH


@pytest.mark.parametrize("shape", SIDE_BY_SIDE)
def test_logs_side_by_side(shape):
    assert found_in(SIDE_BY_SIDE[shape]) == BOTH


def test_a_page_names_its_own_code_page():
    page = html_page(HTML["breaks"](FIRST).replace("HERON", "Цапля"), '<meta charset="windows-1251">')
    assert found_in(page.encode("cp1251"))[0][0] == found_in(page.encode())[0][0] == "Цапля"


def test_a_page_saved_as_a_single_file():
    head = (
        'MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary="b"\r\n\r\n'
        "--b\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
    )
    body = quopri.encodestring(html_page(HTML["breaks"](FIRST)).encode())
    assert found_in(head.encode() + body + b"\r\n--b--\r\n") == BOTH[:1]


@pytest.mark.parametrize("above", ["int mask = A|B;", "Herons|Articles\n=====", "We write the class C_AO_Other"])
def test_a_title_or_code_further_up_is_no_header(above):
    start, rest = f"{above}\n\nIt did well.\n\n", "\n".join(FIRST[1:]) + "\n"
    assert "it has no name" in fault_of(start + rest)
    assert found_in(f"{start}HERON\n{rest}")[0][0] == "HERON"


@pytest.mark.parametrize(
    ("written", "name"),
    [("Results: HERON", "HERON"), ("It did well. HERON", "HERON"), ("St. Heron", "St. Heron"), ("CMA ES", "CMA ES")],
)
def test_a_sentence_before_a_header_is_not_its_name(written, name):
    assert found_in(PRINTED.replace("HERON", written))[0][0] == name


def test_the_text_of_a_fence_is_literal():
    assert found_in(MARKDOWN["fence"](FIRST).replace("HERON", "*a*<b>"), "page.md")[0][0] == "*a*<b>"


def test_a_fault_has_the_line_of_the_file():
    assert fault_of(PROSE + "\n".join(escaped(FIRST[:5]))).startswith("line 14: HERON")
    assert fault_of(html_page("\n<p>a\nb</p>\n" + HTML["breaks"](FIRST[:5]))).startswith("line 4: HERON")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PRINTED.replace("result", "Ergebnis"), "HERON is not rated: the result in line 19, \"5 Hilly's; Func runs"),
        (PRINTED.replace("Func runs", "запусков"), "can't be read, nor can 8 more"),
        (PRINTED.replace("; ", "\t"), "can't be read, nor can 8 more"),
        (PRINTED.replace("500 Forest's;", "Forest"), "it lacks the tests 500 Forest, and the result in line 25"),
        ("The best got this:\nAll score: 6.1 (67.78%)\n", "it has a total, 6.1, but no results"),
        (f"IBIS|Ibis|5.0|\n{RULE}\nRun 1/1: 0.5\n{RULE}\nAverage result: 0.5000000000 (50.00%)\n", "composite test"),
    ],
    ids=["translated", "translated runs", "tabs", "torn", "total alone", "composite"],
)
def test_what_cannot_be_read_is_reported_beside_what_can(text, cause):
    reading = read_log(f"{PRINTED}\n{text}".encode())
    assert reading.entries == [HERON]
    (fault,) = reading.faults
    assert cause in fault


def test_a_stray_result_is_reported_and_spoils_no_block():
    stray = "Hilly at Func runs: 10000 was the best"
    for text in (f"{stray}\n{PRINTED.replace(RULE, '')}", PRINTED.replace("All score", f"{stray}\nAll score")):
        reading = read_log(text.encode())
        assert reading.entries == [HERON]
        assert [stray in fault for fault in reading.faults] == [True]


@pytest.mark.parametrize("shape", [MARKDOWN["paragraphs"], HTML["breaks"]], ids=["Markdown", "HTML"])
def test_a_page_that_ends_within_a_result(shape):
    assert "ends within its last result" in fault_of(shape(FIRST).partition("0111070")[0])


def test_a_total_that_prose_quotes_again_is_no_fault():
    assert found_in(PRINTED + "So it ends with All score: 4.55556, a fair result.\n") == BOTH[:1]


def test_refusals_name_the_cause(monkeypatch):
    with pytest.raises(InputError, match="save the page as HTML"):
        read_log(b"%PDF-1.7\n")
    monkeypatch.setattr("arena.formats.logs.sources.MAX_PAGE_BYTES", 100)
    with pytest.raises(InputError, match="for a page"):
        read_log(PRINTED.encode(), name="page.md")
    assert found_in(PRINTED, "long.log") == BOTH[:1]


@given(
    st.sampled_from([*MARKDOWN.values(), *HTML.values()]),
    st.floats(0, 1),
    st.integers(0, 30),
    st.text("\\|*_`<>[]&#= \n15", max_size=6),
)
def test_a_damaged_log_is_read_or_reported(shape, place, length, junk):
    text = shape(FIRST)
    start = int(place * len(text))
    reading = read_log(f"{text[:start]}{junk}{text[start + length :]}\n".encode())
    assert reading.entries or reading.faults
    for entry in reading.entries:
        assert entry.results == pytest.approx(HERON.results, abs=1e-4)
