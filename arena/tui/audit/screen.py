"""Audit: whether the picks owe their scores to a bias."""

from typing import ClassVar

from rich.table import Column, Table
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static

from arena.formats.document import Sheet, printable
from arena.formats.reports.audit import audit_report, errors_sheet
from arena.rating.audit import AuditPlan
from arena.rating.biases import Verdict
from arena.tui.audit.end_points import EndPoints
from arena.tui.audit.job import AuditJob
from arena.tui.dialogs.dialog import plain, prose
from arena.tui.dialogs.export import Export, report_export
from arena.tui.model.playground import Playground
from arena.tui.tab import COMMON_KEYS, EXPORT, STOP, Tab, key
from arena.tui.themes import palette_of
from arena.tui.widgets.glyphs import fit_label
from arena.tui.widgets.job_bar import JobBar

QUICK = {"runs": 5, "size": 10, "budget": 10_000}
_CHECKS = ("centre", "coordinates", "structure", "against random")
_FLAG = "bold #000000 on #ffa694"
_NAME_WIDTH, _WORD_WIDTH = 20, 13
_WELCOME = """\
[b]Does an algorithm owe its score to a bias?[/]

[b]Centre[/]          Is it far better when the optimum is at the centre?
[b]Coordinates[/]     Does it lose its score when the stand is disguised?
[b]Structure[/]       On pure noise, do its points end evenly over the box?
[b]Against random[/]  Does it beat random search?

[b $accent]r[/]  a quick audit, which takes seconds
[b $accent]f[/]  the full audit, which can take minutes

Ticked in Play: $picks"""
_QUICK_CAVEAT = "A quick audit misses a bias more easily: f runs the full one."


class AuditScreen(Tab):
    NAME = "audit"
    GUIDE = (
        "Four checks of each algorithm that is ticked in Play; ! marks bad news. Centre bias is after J. Kůdela, and"
        " structural bias after the BIAS toolbox. The picture shows where the best points of runs on pure noise end,"
        " a pair of coordinates a dot, over a histogram of all coordinates. Noise favours no place, so an unbiased"
        " algorithm fills the box evenly."
    )
    AUTO_FOCUS = "OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("r", "audit(False)", "Quick audit", "Audit the ticked algorithms with few runs, in 10 dimensions"),
        key("f", "audit(True)", "Full audit", "Audit the ticked algorithms by each check's full protocol"),
        STOP,
        EXPORT,
        *COMMON_KEYS,
    ]

    def __init__(self, playground: Playground) -> None:
        super().__init__(playground)
        self.job: AuditJob | None = None

    def compose_body(self) -> ComposeResult:
        yield Static(classes="notice")
        yield Static(" " * (_NAME_WIDTH + 4) + "".join(check.ljust(_WORD_WIDTH) for check in _CHECKS), id="checks")
        yield OptionList(compact=True)
        with Horizontal(id="body"):
            yield VerticalScroll(Static(id="sentences"), Static(id="errors"), classes="panel")
            yield EndPoints(classes="panel")
        yield JobBar()

    @property
    def status(self) -> str:
        return self.playground.status if self.playground.busy or not self.job else f"audit · seed {self.job.plan.seed}"

    def show_state(self) -> None:
        job, notice = self.job, self.query_one(".notice", Static)
        findings = job.findings if job and job.done else []
        self.set_class(not findings, "-waiting")
        if job and not job.done:
            notice.update(plain(f"Auditing {', '.join(algorithm.label for algorithm in job.plan.algorithms)}…"))
        elif job and job.faults:
            notice.update(plain("\n".join(job.faults)).stylize("$text-error"))
        else:
            picks = plain(", ".join(algorithm.label for algorithm in self.playground.roster.picked) or "none")
            notice.update(Content.from_markup(_WELCOME, picks=picks.plain))
        if findings:
            rows = self.query_one(OptionList)
            place = min(rows.highlighted or 0, len(findings) - 1)
            rows.set_options(
                self._prompt(at, audit.algorithm.label, found) for at, (audit, found) in enumerate(findings)
            )
            rows.focus().highlighted = place

    def show_progress(self) -> None:
        self.query_one(JobBar).show(self.job)

    def export(self) -> Export | None:
        if not (job := self.job) or not job.findings:
            return None
        audits = [audit for audit, _ in job.findings]
        return report_export("the audit", "audit", lambda: audit_report(audits, job.plan), "figures")

    def action_audit(self, full: bool) -> None:
        playground = self.playground
        with self.refusals_shown():
            plan = AuditPlan(playground.entrants(), seed=playground.seed or 0, **({} if full else QUICK))
            playground.start(job := AuditJob(plan), save=True)
            self.job = job

    def _prompt(self, place: int, label: str, verdicts: list[Verdict]) -> Text:
        own = palette_of(self.app).badge(place)
        words = (Text.assemble((f"! {each.word} ", _FLAG)) if each.flagged else Text(each.word) for each in verdicts)
        return Text.assemble(
            (f" {own.mark} ", own.style),
            fit_label(label, _NAME_WIDTH),
            " ",
            *(word + " " * (_WORD_WIDTH - len(word)) for word in words),
        )

    @on(OptionList.OptionHighlighted)
    def _show_finding(self, event: OptionList.OptionHighlighted) -> None:
        if (job := self.job) is None or event.option_index >= len(job.findings):
            return
        audit, verdicts = job.findings[event.option_index]
        parts = [plain(fault).stylize("$text-error") for fault in job.faults]
        for each in verdicts:
            lead = (
                f"{each.check.capitalize()}: {each.word}. ",
                f"bold {'$text-error' if each.flagged else '$text-success'}",
            )
            parts.append(Content.assemble(lead, prose(each.sentence)))
        method = "\n".join([_QUICK_CAVEAT] * (not job.plan.is_full) + job.plan.method)
        self.query_one("#sentences", Static).update(
            Content("\n\n").join([*parts, prose(method).stylize("$foreground 70%")])
        )
        self.query_one("#errors", Static).update(_columns(errors_sheet(audit)))
        self.query_one(VerticalScroll).border_title = plain(audit.algorithm.label)
        picture = self.query_one(EndPoints)
        picture.border_title = "Best points on noise"
        picture.points, picture.place = audit.structure.points, event.option_index
        picture.redraw()


def _columns(sheet: Sheet) -> Table:
    columns = (Column(each.heading, justify="right" if each.numeric else "left", min_width=8) for each in sheet.columns)
    table = Table(
        *columns, title=Text(printable(sheet.title), "bold"), title_justify="left", box=None, header_style="dim"
    )
    for row in sheet.rows:
        table.add_row(*(cell.text for cell in row))
    return table
