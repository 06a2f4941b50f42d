"""The whole report, its files, and the summary that the command prints."""

from collections.abc import Callable, Iterable
from pathlib import Path

from arena.formats.document import Document, Heading, Paragraph, Part
from arena.formats.html import to_html
from arena.formats.markdown import to_markdown
from arena.formats.report import Report
from arena.formats.study import applications, claims, fairness, rankings, scaling
from arena.formats.study.section import Section, listed
from arena.rating.studies.design import Topic
from arena.rating.studies.results import Results

# In the report's order; a section is written if the study has runs on its topic.
_SECTIONS: tuple[tuple[Topic, Callable[[Results], Section]], ...] = (
    (Topic.MAIN, claims.own_claims_section),
    (Topic.MAIN, rankings.comparison_section),
    (Topic.MAIN, rankings.wilcoxon_section),
    (Topic.MAIN, rankings.friedman_section),
    (Topic.MOVED, fairness.fair_section),
    (Topic.POPULATION, scaling.sensitivity_section),
    (Topic.LARGE, scaling.dimensions_section),
    (Topic.LARGE, scaling.run_time_section),
    (Topic.ENGINEERING, applications.engineering_section),
    (Topic.NETWORKS, applications.networks_section),
    (Topic.CEC, applications.cec_section),
    (Topic.MAIN, claims.rivals_section),
)


class StudyReport:
    def __init__(self, results: Results) -> None:
        self._results = results
        self._title = f"The {results.paper.name} paper, rerun{' in short' if results.study.quick else ''}"
        self._sections = [write(results) for topic, write in _SECTIONS if results.about(topic)]
        self._findings = [section.finding for section in self._sections if section.finding]
        self._overview: list[Part] = [
            *map(Paragraph, (*_caveats(results), *self._findings)),
            claims.verdict_counts(results),
        ]

    def files(self, folder: Path) -> dict[Path, str]:
        """The page, then the Markdown, then the pictures that it links to."""
        results = self._results
        departures = Section("Where this study departs from the paper", list(map(Paragraph, results.paper.departures)))
        sections = [
            Section("Findings", self._overview),
            Section("The protocol", list(map(Paragraph, _protocol(results)))),
            claims.rule_section(),
            *self._sections[:-1],
            departures,
            self._sections[-1],
        ]
        parts = [part for section in sections for part in (Heading(section.heading), *section.parts)]
        document = Document(self._title, [Paragraph(f"{results.paper.citation}."), *parts])
        stem = results.study.file_stem
        pictures = {folder / figure.file_name: figure.draw() for figure in document.figures}
        return {folder / f"{stem}.html": to_html(document), folder / f"{stem}.md": to_markdown(document)} | pictures

    def summary(self, written: Iterable[Path]) -> Report:
        files, study, records = list(map(str, written)), self._results.study, claims.claim_records(self._results)
        page, markdown, *_ = files
        document = Document(self._title, [*self._overview, Paragraph(f"The report is in {page} and {markdown}")])
        data = {
            "paper": study.paper.name,
            "quick": study.quick,
            "seed": study.seed,
            "files": files,
            "omissions": study.omissions,
            "findings": self._findings,
            "measurements": records,
        }
        return Report(document, data, records)


def _caveats(results: Results) -> list[str]:
    main = results.main.trial
    short = (
        f"This is the quick form, on {len(main.tests)} of the classic functions and with at most {main.runs} runs. It"
        " shows the trend, but too few runs to rely on a verdict or a test."
    )
    return [*([short] if results.study.quick else []), *results.study.omissions]


def _protocol(results: Results) -> list[str]:
    study, main = results.study, results.main
    command = f"arena study {study.paper.name}{' --quick' if study.quick else ''} --seed {study.seed}"
    return [
        f"Each algorithm has N = {main.trial.population} members, T = {main.trial.iterations} iterations and"
        f" {main.trial.runs} runs on each of {len(main.rows)} classic functions, at D = {main.dimension} where the"
        f" dimension is free. With the settings that are not their defaults, the algorithms are"
        f" {listed(algorithm.label for algorithm in main.trial.algorithms)}.",
        f'The command "{command}" wrote this report from {results.run_count:,} runs, which took'
        f" {results.seconds / 60:.1f} minutes of processor time.",
    ]
