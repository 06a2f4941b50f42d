"""The files that `arena optimize` can write when it ends."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.core import InputError, Result, RunError
from arena.formats.data import to_csv
from arena.formats.files import prepare_folder, write_together
from arena.formats.plots.history import history_svg
from arena.formats.reports.optimize import best_of, history_records
from arena.formats.set_file import SetFile
from arena.lab.task import Task
from arena.problems.own.domain import Domain

Results = Mapping[Task, Result]


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class ResultFiles:
    """They are written after Ctrl-C or an error too."""

    save_params: Annotated[Path | None, Parameter(help="A .set file to write the best parameters to.")] = None
    history: Annotated[Path | None, Parameter(help="A CSV file to write the evaluations to.")] = None
    plot: Annotated[Path | None, Parameter(help="An SVG file for the value against each parameter.")] = None

    def prepare(self, domain: Domain, param_file: Path | None, journal: Path | None) -> Callable[[Results], None]:
        """Refuse what could not be written, before the work. What it returns writes the files."""
        if self.save_params and not domain.named:
            raise InputError("--save-params needs named parameters: give --param or --param-file")
        if self.plot and self.plot.suffix.lower() != ".svg":
            raise InputError(f"--plot writes SVG, so its file must end in .svg, not {self.plot.name}")
        original = SetFile.read(param_file) if param_file else SetFile()

        def best_set(results: Results) -> bytes:
            best = best_of(results)
            return original.with_values(best.params, domain.named) if best.found else b""

        makers: list[tuple[Path | None, Callable[[Results], str | bytes]]] = [
            (self.save_params, best_set),
            (self.history, lambda results: to_csv(records) if (records := history_records(results)) else ""),
            (self.plot, history_svg),
        ]
        # Resolved now, as the objective may change the current folder.
        files = [(path, _whole(path), make) for path, make in makers if path]
        taken = [_whole(path) for path in (journal, param_file) if path]
        for path, whole, make in files:
            if whole.is_dir():
                raise InputError(f"{path} is a folder: name a file")
            if whole in taken and not (make is best_set and param_file and whole == _whole(param_file)):
                raise InputError(f"{path} is named twice, and would be overwritten: give each option a file of its own")
            prepare_folder(whole.parent)
            taken.append(whole)

        def write(results: Results) -> None:
            faults = []
            for path, whole, make in files:
                try:
                    if content := make(results):
                        write_together({whole: content})
                    said = f"wrote {path}" if content else f"{path} is not written, as there is nothing to put in it"
                    print(f"arena: {said}", file=sys.stderr)
                except RunError as error:  # one that is open in Excel must not cost the others
                    faults.append(str(error))
            if faults:
                raise RunError("\n".join(faults))

        return write


def _whole(path: Path) -> Path:
    return path.expanduser().resolve()


DEFAULT_FILES = ResultFiles()
