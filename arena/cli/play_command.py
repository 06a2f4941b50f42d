"""`arena play`"""

from dataclasses import dataclass, replace
from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.namesakes import file_spec_of, path_of
from arena.cli.options import Algorithms, ProtocolOptions, find_algorithms
from arena.cli.playground import DEFAULT_PLAYGROUND, PlaygroundOptions, open_playground
from arena.core import InputError
from arena.tui.setup import FirstRace


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class RaceOptions(ProtocolOptions):
    """Which tests to run, and how often."""

    seed: Annotated[int | None, Parameter(help="By default a new one for each race.")] = None  # type: ignore[assignment]


_NO_TESTS = RaceOptions()


def command(
    *algorithms: Algorithms,
    tests: RaceOptions = _NO_TESTS,
    options: PlaygroundOptions = DEFAULT_PLAYGROUND,
) -> None:
    """Open the playground, and race these algorithms at once: the options are those of `arena score`.

    With no algorithm, those that are ticked race on the tests given. With neither, the playground just opens.
    """
    setup = options.setup()
    if algorithms or tests != _NO_TESTS:
        entrants = tuple(find_algorithms(algorithms)) if algorithms else ()
        if setup.objective and (tests.suite or tests.problem or tests.size):
            raise InputError("--suite, --problem and --size don't go with --objective")
        seed, tests = tests.seed, replace(tests, seed=tests.seed or 0)
        protocol = tests.protocol(setup.objective.suite, runs=tests.runs) if setup.objective else tests.chosen()
        protocol.tasks(entrants)  # if it is to be refused, then before the screen is taken
        files = {file.resolve(): file for file in setup.files}
        for spec in filter(None, map(file_spec_of, entrants)):
            files.setdefault(path_of(spec).resolve(), path_of(spec))
        setup = replace(setup, files=tuple(files.values()), first_race=FirstRace(entrants, protocol, seed))
    open_playground(setup, options)
