"""All about one row of the table."""

from statistics import stdev

from rich.table import Table as Columns
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from arena.algorithms.catalogue import catalogue
from arena.core.parameters import show
from arena.formats.document import number, printable
from arena.formats.naming import name_in_words
from arena.formats.table_sheet import cross_check_heading, interval_text, rank_range_text, source_label
from arena.formats.terminal import cell_style
from arena.rating.row import Row
from arena.rating.table import Table
from arena.tui.dialogs.dialog import Dialog, plain, prose

_STRIP_WIDTH = 20
_SHADES = "·░▒▓█"
_STAND_IN = "A stand-in: it follows the original paper, not the code behind the published row of this name."


def figures(row: Row, table: Table) -> str:
    """A row's standing in a line."""
    parts = [f"{row.percent:.2f}%" + (f" (95%: {interval_text(row.interval)})" if row.interval else "")]
    if row.rank_range:
        parts.append(f"ranks {rank_range_text(row)}")
    if row.cross_check:
        parts.append(f"{cross_check_heading(table)} {row.cross_check.percent:.1f}%{', a real drop' * row.drops}")
    if row.published_percent is not None:
        parts.append(f"published {row.published_percent:.1f}%{'*' * row.earlier_scale}")
    if row.protocols > 1:
        parts.insert(1, f"{row.protocols} protocols pooled")
    return " · ".join(parts)


class EntryDialog(Dialog[None]):
    def __init__(self, row: Row, table: Table) -> None:
        super().__init__(f"{row.algorithm}: {row.title}" if row.title else row.algorithm)
        self._row, self._table = row, table

    def compose_body(self) -> ComposeResult:
        row = self._row
        place = "Replaced" if row.is_replaced else "The floor" if row.rank is None else f"Rank {row.rank}"
        about = [" ".join(paragraph.split()) for paragraph in row.description.split("\n\n")]
        about += [_STAND_IN * row.stand_in, f"Source: {row.origin}" * bool(row.origin)]
        with VerticalScroll():
            yield Static(plain(f"{place}, {source_label(row)}\n{figures(row, self._table)}"), classes="lead")
            yield from (Static(prose(paragraph), classes="paragraph") for paragraph in about if paragraph)
            if row.params or row.settings:
                yield Static("Parameters", classes="heading")
                yield Static(self._parameters() if row.params else plain(row.settings))
            yield Static("Results", classes="heading")
            yield Static(self._results())

    def _parameters(self) -> Columns:
        kind = catalogue().get(self._row.name)
        helps = {parameter.name: parameter.help for parameter in kind.parameters()} if kind else {}
        grid = Columns.grid(padding=(0, 2))
        for name, value in self._row.params.items():
            grid.add_row(Text(printable(name)), Text(printable(show(value)), "bold"), Text(helps.get(name, ""), "dim"))
        return grid

    def _results(self) -> Columns:
        row, system = self._row, self.app.console.color_system
        grid = Columns("test", "result", box=None, padding=(0, 1, 0, 0), header_style="dim")
        if row.runs:
            for heading in ("runs", "sd", "mean value"):
                grid.add_column(heading, justify="right")
            grid.add_column("0" + "the runs".center(_STRIP_WIDTH - 2) + "1", no_wrap=True)
        for place, (test, result) in enumerate(zip(self._table.suite.tests, row.results, strict=True)):
            cells = [
                Text(name_in_words(test)),
                Text(f" {result:.3f} ", cell_style(number(result, heat=result), system)),
            ]
            if row.runs:
                runs = row.runs[place]
                spread = f"{stdev(runs):.3f}" if len(runs) > 1 else ""
                value = "none" if row.values[place] is None else f"{row.values[place]:.4g}"
                cells += map(Text, (str(len(runs)), spread, value, _strip(runs)))
            grid.add_row(*cells)
        return grid


def _strip(runs: tuple[float, ...]) -> str:
    """Where the runs fall from 0 to 1, darker where more do."""
    counts = [0] * _STRIP_WIDTH
    for run in runs:
        counts[max(0, min(int(run * _STRIP_WIDTH), _STRIP_WIDTH - 1))] += 1
    return "".join(_SHADES[-(-count * (len(_SHADES) - 1) // max(counts))] for count in counts)
