"""Documents on a terminal, fitted to its width."""

from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.console import Console
from rich.style import Style
from rich.text import Text

from arena.formats.document import Cell, Document, Heading, Paragraph, Sheet, printable
from arena.formats.heat import heat_colours

_NARROWEST_TEXT = 12


def print_document(console: Console, document: Document) -> None:
    parts = [part for part in document.parts if isinstance(part, Sheet | Heading | Paragraph)]
    for place, part in enumerate(parts):
        if place:
            console.print()
        if isinstance(part, Sheet):
            _print_sheet(console, part)
        else:
            console.print(Text(printable(part.text), "bold underline" if isinstance(part, Heading) else ""))


def cell_style(cell: Cell, system: str | None) -> Style:
    """`system` is Rich's `color_system`."""
    if cell.heat is None:
        return Style(bold=cell.strong)
    background, colour = heat_colours(cell.heat, system)
    return Style(color=colour, bgcolor=background, bold=cell.strong)


def fit_columns(sheet: Sheet, width: int) -> dict[int, int]:
    """The width of each column that is shown, by its index. Each also takes a space on either side."""
    widths = {
        index: max(*map(cell_len, column.heading_lines), *(cell_len(row[index].text) for row in sheet.rows))
        for index, column in enumerate(sheet.columns)
    }

    def excess() -> int:
        return sum(widths.values()) + 2 * len(widths) - width

    def shorten_text(down_to: int) -> None:
        wordy = [index for index in widths if not sheet.columns[index].numeric]
        while excess() > 0 and wordy and widths[widest := max(wordy, key=widths.__getitem__)] > down_to:
            widths[widest] -= 1

    shorten_text(3 * _NARROWEST_TEXT)
    for level in sorted({column.expendable for column in sheet.columns} - {0}, reverse=True):
        if excess() > 0:
            widths = {index: own for index, own in widths.items() if sheet.columns[index].expendable != level}
    shorten_text(_NARROWEST_TEXT)
    for group, members in groupby(widths, key=lambda index: sheet.columns[index].group):
        indices = list(members)
        widths[indices[0]] += max(0, cell_len(group) + 2 - sum(widths[index] + 2 for index in indices))
    return widths


def _print_sheet(console: Console, sheet: Sheet) -> None:
    if sheet.title:
        console.print(Text(printable(sheet.title), "bold"))
    dash = "-" if console.options.ascii_only else "─"
    for line in _lines(sheet, fit_columns(sheet, console.width), dash, console.color_system):
        line.rstrip()
        console.print(line, soft_wrap=True)
    for note in sheet.notes:
        console.print(Text(printable(note), "dim"))


def _lines(sheet: Sheet, widths: dict[int, int], dash: str, system: str | None) -> Iterator[Text]:
    def lines(cells: Sequence[Cell]) -> Iterator[Text]:
        """Text that could be left out altogether is cut. Any other, such as a name, goes on to the next line."""
        parts = [
            [shortened(cells[index].text, width)]
            if sheet.columns[index].expendable
            else chop_cells(cells[index].text, width)
            for index, width in widths.items()
        ]
        for contents in zip_longest(*parts, fillvalue=""):
            text = Text()
            for (index, width), content in zip(widths.items(), contents, strict=True):
                padding = " " * (width - cell_len(content))
                padded = padding + content if sheet.columns[index].numeric else content + padding
                text.append(f" {padded} ", cell_style(cells[index], system))
            yield text

    total = sum(widths.values()) + 2 * len(widths)
    if any(sheet.columns[index].group for index in widths):
        groups = groupby(widths, key=lambda index: sheet.columns[index].group)
        spans = ((printable(group), sum(widths[index] + 2 for index in members)) for group, members in groups)
        yield Text("".join(group.center(span) for group, span in spans), "bold")
    headings, remarks = zip(*(column.heading_lines for column in sheet.columns), strict=True)
    yield from lines([Cell(heading, strong=True) for heading in headings])
    if any(remarks[index] for index in widths):
        yield from lines([Cell(remark) for remark in remarks])
    yield Text(dash * total, "dim")
    for index, row in enumerate(sheet.rows):
        if index in sheet.dividers:
            yield Text(f"{dash * 2} {printable(sheet.dividers[index])} ".ljust(total, dash), "dim")
        yield from lines(row)


def shortened(text: str, width: int) -> str:
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, width - 2) + ".."
