"""What `compare` and `sweep` run on: a suite, or a user's objective."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

from cyclopts import Parameter

from arena.cli.interrupts import children_ended
from arena.cli.objective_options import DEFAULT_OBJECTIVE, RUNS_OF_A_RACE, ObjectiveOptions, ObjectiveSpec
from arena.cli.objective_progress import ObjectiveProgress
from arena.cli.options import ProtocolOptions, Workplace
from arena.cli.progress_bar import run_with_progress
from arena.core import InputError
from arena.core.user_source import split_file_spec
from arena.formats.document import printable
from arena.formats.reports.optimize import best_lines
from arena.lab.jobs import Outcome
from arena.lab.protocol import Protocol, has_table
from arena.lab.task import Task


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class SuiteOrObjective(ProtocolOptions):
    """The objective is named by `--objective`, or by the first word, as in `arena optimize`."""

    objective: ObjectiveSpec = None
    own: ObjectiveOptions = DEFAULT_OBJECTIVE

    def split(self, words: Sequence[str]) -> tuple[Protocol, Sequence[str]]:
        """The protocol, and the words that do not name the objective."""
        spec = self.objective
        if spec is None and not self.own.arguments:
            return self.chosen(), words
        if spec is None:
            if not words or not split_file_spec(words[0]):
                raise InputError(f"{self.own.arguments[0].partition('=')[0]} goes with --objective FILE.py:FUNCTION")
            spec, *words = words
        if self.suite or self.problem or self.size:
            raise InputError("an objective takes the place of --suite, --problem and --size: give one or the other")
        return self.protocol(self.own.suite(spec, RUNS_OF_A_RACE), runs=self.runs), words


@contextmanager
def working(workplace: Workplace, protocol: Protocol) -> Iterator[Callable[[Sequence[Task]], Outcome]]:
    """Gives a way to run tasks. If work on an objective is cut short, the best so far goes to stderr."""
    if has_table(protocol.suite):
        with workplace.open_lab() as lab:
            yield partial(run_with_progress, lab)
        return
    progress = ObjectiveProgress()
    # Its runs are never saved, as nothing tells when its data have changed.
    with children_ended(), replace(workplace, no_save=True).open_lab() as lab:
        try:
            yield partial(run_with_progress, lab, progress=progress)
        except BaseException:
            if progress.results:
                print(*map(printable, best_lines(progress.results)), sep="\n", file=sys.stderr)
            raise


DEFAULT_SUITE = SuiteOrObjective()
