"""The knockout table as people read it."""

from collections.abc import Collection, Sequence

from arena.formats.document import Cell, Column, Sheet, number
from arena.rating.layout import column_groups
from arena.rating.published import SOURCE
from arena.rating.row import Row
from arena.rating.table import PLACES, Table

EARLIER_SCALE, DROP = "*", "!"


def rows_in_view(table: Table, everything: bool = False, also: Collection[str] = ()) -> tuple[Row, ...]:
    return table.rows if everything else table.placed + table.below_the_line(also) + table.floors


def source_label(row: Row) -> str:
    if row.is_earlier:
        return "earlier"
    if row.stand_in:
        return "stand-in"
    return "yours" if row.own and row.source == "measured" else row.source


def interval_text(interval: tuple[float, float] | None) -> str:
    return f"{interval[0]:.1f}-{interval[1]:.1f}" if interval else ""


def rank_range_text(row: Row) -> str:
    return "-".join(map(str, dict.fromkeys(row.rank_range))) if row.rank_range else ""


def cross_check_heading(table: Table) -> str:
    return (table.suite.cross_check or "").removeprefix(f"{table.suite.name}-")


def divider_captions(rows: Sequence[Row]) -> dict[int, str]:
    """The knockout line and the floor, by the index of the row that each comes before."""
    captions: dict[int, str] = {}
    for index, row in enumerate(rows):
        caption = "the floor" if row.rank is None else "knocked out" if row.rank > PLACES else ""
        caption = "replaced by a later revision" if row.is_replaced else caption
        if caption and caption not in captions.values():
            captions[index] = caption
    return captions


def table_sheet(table: Table, rows: Sequence[Row], highlight: Collection[str] = ()) -> Sheet:
    """These rows of the table. Columns that are empty in all its rows are left out."""
    columns = _columns(table)
    lines = {row.algorithm: _cells(table, row, row.algorithm in highlight) for row in table.rows}
    used = [index for index in range(len(columns)) if index < 2 or any(line[index].text for line in lines.values())]
    suite = table.suite
    return Sheet(
        title=f"As published by {SOURCE}" if table.as_published else f"{suite.name}: {suite.title}",
        columns=[columns[index] for index in used],
        rows=[[lines[row.algorithm][index] for index in used] for row in rows],
        notes=_notes(table, rows),
        dividers=divider_captions(rows),
    )


def _columns(table: Table) -> list[Column]:
    columns = [Column("#"), Column("algorithm", numeric=False), Column("description", numeric=False, expendable=6)]
    for group in column_groups(table.suite):
        columns += [Column(column.heading, group.heading, expendable=4) for column in group.columns]
        columns += [Column("sum", group.heading, expendable=1)] if group.count > 1 else []
    return [
        *columns,
        Column("score", expendable=3),
        Column("%"),
        Column("95% (interval)"),
        Column("ranks"),
        Column("published (%)", expendable=2),
        Column(f"{cross_check_heading(table)} (%)"),
        Column("protocols", expendable=2),
        Column("source", numeric=False),
    ]


def _cells(table: Table, row: Row, strong: bool) -> list[Cell]:
    cells = [number(row.rank, "d", strong=strong), Cell(row.algorithm, strong=strong), Cell(row.title)]
    for group in column_groups(table.suite):
        cells += [number(result := column.result(row), ".3f", heat=result) for column in group.columns]
        cells += [number(total := group.total(row), ".3f", heat=total / group.count)] if group.count > 1 else []
    quoted_on_earlier_scale = row.earlier_scale and row.source != "measured"
    is_pooled = any(each.protocols > 1 for each in table.rows)
    cross_check = row.cross_check.percent if row.cross_check else None
    return [
        *cells,
        number(row.score, ".3f", strong=strong),
        _marked(row.percent, EARLIER_SCALE, quoted_on_earlier_scale, heat=row.percent / 100, strong=True),
        Cell(interval_text(row.interval), row.interval[0] if row.interval else None),
        Cell(rank_range_text(row), row.rank_range[0] if row.rank_range else None),
        _marked(row.published_percent, EARLIER_SCALE, row.earlier_scale),
        _marked(cross_check, DROP, row.drops),
        number(row.protocols, "d") if row.protocols and is_pooled else Cell(""),
        Cell(source_label(row)),
    ]


def _marked(percent: float | None, mark: str, applies: bool, heat: float | None = None, strong: bool = False) -> Cell:
    """The mark goes in front, so that the digits stay in line."""
    return Cell("") if percent is None else Cell(f"{mark if applies else ''}{percent:.2f}", percent, heat, strong)


def _notes(table: Table, rows: Sequence[Row]) -> list[str]:
    suite = table.suite
    if not table.rows:
        return [f"Nothing is rated here yet: try `arena score AAm --suite {suite.name}`."]
    notes = {
        "ranks: the places that a row could hold, given the rows that it can't be told from at the 5% level.": any(
            row.rank_range for row in rows
        ),
        f"{EARLIER_SCALE} earlier scale: published before the surfaces were rescaled, so not comparable.": any(
            row.earlier_scale for row in rows
        ),
        f"{DROP} loses clearly more on {suite.cross_check} than random search does.": any(row.drops for row in rows),
        "protocols: how many full protocols the row pools, each under its own seed.": any(
            row.protocols > 1 for row in table.rows
        ),
        "earlier: measured before the algorithm or a problem was revised.": any(row.is_earlier for row in rows),
        "stand-in: follows the original paper, not the code behind the published row of that name.": any(
            row.stand_in for row in rows
        ),
        "PSO's gap to its published row is unexplained.": any(
            row.algorithm == "PSO" and row.published_percent for row in rows
        ),
        "Under a group of problems, a size shows the mean of their results.": bool(suite.groups),
    }
    return [note for note, applies in notes.items() if applies]
