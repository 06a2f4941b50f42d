import csv
import io
import json
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest
from markdown_it import MarkdownIt
from rich.cells import cell_len
from rich.console import Console

from arena.core import RunError
from arena.formats.data import to_json
from arena.formats.files import write_together
from arena.formats.heat import heat_colours
from arena.formats.reports.table import table_report
from arena.formats.sparkline import sparkline
from arena.formats.terminal import print_document
from arena.lab.store import Imported
from arena.problems.suites import STAND, SUITES
from arena.rating.table import build_table, current_table

NAMES = ["<b>x</b>&amp;", "[bold]a|b*c*_d_", "=1+1", "Рой 群", r"\end{x}%$#"]


@pytest.fixture
def report():
    imports = [Imported("stand", name, "", (0.995,) * 9, "a\x1b[2Jb\nc", name, 1.0) for name in NAMES]
    return table_report(build_table(STAND, lambda suite: [], imports=imports))


def texts_of(html):
    texts = []
    parser = HTMLParser()
    parser.handle_data = texts.append
    parser.feed(html)
    return texts


def on_terminal(report, width):
    console = Console(file=io.StringIO(), width=width)
    print_document(console, report.document)
    return console.file.getvalue()


def test_names_stay_text_in_every_format(report):
    assert [row["algorithm"] for row in json.loads(report.text("json"))[:5]] == NAMES
    assert set(NAMES) <= set(texts_of(report.text("html")))
    assert set(NAMES) <= set(texts_of(MarkdownIt("gfm-like", {"linkify": False}).render(report.text("markdown"))))
    assert set(NAMES) <= set(ElementTree.fromstring(report.text("svg")).itertext())
    rows = list(csv.DictReader(io.StringIO(report.text("csv"))))
    assert [row["algorithm"] for row in rows[:5]] == [name.replace("=", "'=") for name in NAMES]
    assert r"\textbackslash{}end\{x\}\%\$\#" in report.text("latex")
    shown = on_terminal(report, 240)
    assert all(name in shown for name in NAMES)
    assert "\x1b" not in shown


def test_a_page_needs_no_other_file(report):
    links = []
    parser = HTMLParser()
    parser.handle_starttag = lambda _, attributes: links.extend(
        value for key, value in attributes if key in ("src", "href")
    )
    parser.feed(report.text("html"))
    assert [link[:5] for link in links] == ["data:"]


@pytest.mark.parametrize("suite", ["stand", "classic", "bbob"])
@pytest.mark.parametrize("width", [80, 120, 200])
def test_the_table_fits_the_terminal(suite, width):
    lines = on_terminal(table_report(current_table(SUITES[suite])), width).splitlines()
    assert len(lines) > 45
    assert max(map(cell_len, lines)) <= width


def test_json_is_strict():
    assert json.loads(to_json({"a": (np.nan, -np.inf, np.float32(2)), "b": np.array([np.inf])})) == {
        "a": [None, None, 2],
        "b": [None],
    }


def test_heat_is_white_from_099_and_grows_lighter():
    assert heat_colours(0.99)[0] == "#ffffff" != heat_colours(0.9899)[0]
    colours = [bytes.fromhex(heat_colours(result)[0][1:]) for result in np.linspace(0, 1, 21)]
    assert (np.diff([np.dot(list(colour), [0.2126, 0.7152, 0.0722]) for colour in colours]) > 0).all()


def test_sparklines_draw_flat_missing_and_infinite_values():
    assert sparkline([0, np.nan, np.inf, -np.inf, 0.5], 5) == "▁ █▁▅"
    assert sparkline([3, 3], 4, 3, 3) == "▅▅▅▅"
    assert sparkline([], 2) == "  "


def test_files_are_replaced_all_or_not_at_all(tmp_path):
    (tmp_path / "old").write_text("old")
    with pytest.raises(RunError, match="can't write"):
        write_together({tmp_path / "old": "new", tmp_path / "old" / "impossible": "new"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old": "old"}
