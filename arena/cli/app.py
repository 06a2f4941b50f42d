"""The list of commands, and the one place where errors become a line and an exit status."""

import sys
from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

import arena
from arena.cli import playground
from arena.cli.streams import prepare_streams

# A command's module, `arena.cli.<name>_command`, is only imported when it is run.
COMMANDS = {
    "play": "Race algorithms in the playground, starting at once.",
    "list": "List the algorithms, problems or suites.",
    "run": "Do one run, and show its course and its best point.",
    "score": "Run the protocol, and show the place in the table.",
    "table": "Show the 45-place knockout table.",
    "compare": "Test whether algorithms differ, at equal evaluations.",
    "audit": "Look for biases that flatter an algorithm's score.",
    "sweep": "Score an algorithm over a grid of its parameters.",
    "study": "Rerun the study of a paper, and write a report.",
    "optimize": "Optimise a function of your own.",
    "new": "Write a starter file for an algorithm of your own.",
    "check": "Hold an algorithm to the catalogue's contract.",
    "import": "Enter the results of MQL5 stand logs into the table.",
    "remove": "Take an entry of your own out of the table.",
    "regenerate": "Measure algorithms afresh, and write the files of ratings/.",
}


def build_app() -> App:
    app = App(
        name="arena",
        help="Race population optimisers and rate them. With no command, the playground opens.",
        version=arena.__version__,
        default_parameter=Parameter(negative=()),
        help_format="plaintext",
    )
    app.default(playground.command)
    for place, (name, summary) in enumerate(COMMANDS.items()):
        app.command(f"arena.cli.{name}_command:command", name=name, help=summary, sort_key=place)
    return app


def dispatch(arguments: Sequence[str]) -> int:
    prepare_streams()
    try:
        if arguments and not arguments[0].startswith("-") and arguments[0] not in COMMANDS:
            from arena.core.names import unknown

            raise unknown("command", arguments[0], COMMANDS)
        command, bound, _ = build_app().parse_args(
            list(arguments), print_error=False, exit_on_error=False, verbose=False
        )
        command(*bound.args, **bound.kwargs)
        sys.stdout.flush()
    except CycloptsError as error:
        return _refuse(str(error))
    except arena.InputError as error:
        return _refuse(str(error))
    except (arena.ArenaError, OSError) as error:
        print(f"arena: {error}", file=sys.stderr)
        return 1
    return 0


def _refuse(cause: str) -> int:
    from arena.formats.document import printable

    print(f"arena: {printable(cause).strip()}", file=sys.stderr)
    return 2
