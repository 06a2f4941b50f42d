"""The table at a glance, beside the race on a wide screen."""

from rich.segment import Segment
from rich.style import Style

from arena.formats.heat import viridis
from arena.formats.table_sheet import rows_in_view
from arena.rating.table import PLACES, Table
from arena.tui.model.ratings import News
from arena.tui.themes import DIM, PLAIN, newcomer_style, track_colour
from arena.tui.widgets.drawing import Drawing, Line
from arena.tui.widgets.glyphs import STAND_IN, bar, fit_label

_NAME_WIDTH = 13


class Ladder(Drawing):
    table: Table | None = None
    news = News()

    def draw(self, width: int, height: int) -> list[Line]:
        if self.table is None:
            return []
        theme, news = self.app.current_theme, self.news
        lines: list[Line] = []
        for place, row in enumerate(rows_in_view(self.table, also=news.entered + news.knocked_out)):
            if place == PLACES:
                lines.append([Segment("── below the line ".ljust(width, "─"), DIM)])
            new = row.algorithm in news.entered
            label = fit_label(row.algorithm + STAND_IN * row.stand_in, _NAME_WIDTH)
            name = f"{'▶' if new else ' '}{row.rank or '':>2} {label}{row.percent:5.1f} "
            ink = Style(color=viridis(0.25 + 0.75 * row.percent / 100), bgcolor=track_colour(theme))
            share = bar(row.percent / 100, max(0, width - _NAME_WIDTH - 10))
            lines.append([Segment(name, newcomer_style(theme) if new else PLAIN), Segment(share, ink)])
        return lines or [[Segment("Nothing is rated here yet.", DIM)]]
