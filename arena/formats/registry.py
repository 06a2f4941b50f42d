"""Every output format. Each command's `--format`, its help and the playground's export are made from this list."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from arena.formats.data import to_csv, to_json
from arena.formats.html import to_html
from arena.formats.latex import to_latex
from arena.formats.markdown import to_markdown
from arena.formats.plots.svg import stack

if TYPE_CHECKING:
    from arena.formats.report import Report

# What only some results have: pictures, or a log in the shape of the stand's.
Content = Literal["figures", "log"]


@dataclass(frozen=True)
class Format:
    """A way to write a result as text.

    Attributes:
        title: Its name for people. In lower case, this is what `--format` takes.
        suffix: The end of a file's name.
        purpose: A few words that help to choose it.
        write: Gives the text of a report.
        needs: What a result must have for this format to be offered.
    """

    title: str
    suffix: str
    purpose: str
    write: Callable[["Report"], str]
    needs: Content | None = None

    @property
    def name(self) -> str:
        """What `--format` takes."""
        return self.title.lower()


FORMATS = (
    Format("HTML", ".html", "one page, with sortable tables", lambda report: to_html(report.document)),
    Format("CSV", ".csv", "for a spreadsheet", lambda report: to_csv(report.records)),
    Format("Markdown", ".md", "for a README", lambda report: to_markdown(report.document.without_figures())),
    Format("LaTeX", ".tex", "for a paper", lambda report: to_latex(report.document)),
    Format("SVG", ".svg", "the pictures", lambda report: stack(report.document.pictures()), needs="figures"),
    Format("JSON", ".json", "for a program", lambda report: to_json(report.data)),
    Format("MQL5", ".log", "as the stand's log", lambda report: report.special["mql5"](), needs="log"),
)


def formats_for(*contents: Content) -> list[Format]:
    """The formats of a result that has these contents, besides what every result has."""
    return [format for format in FORMATS if format.needs is None or format.needs in contents]
