"""Whole runs side by side, on this machine."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from threading import Event as Flag

from arena.core.notices import warn_plainly
from arena.kernels.lazy import compile_listeners
from arena.lab.events import Advanced, Compiling, Event, Failed, Finished, Watcher
from arena.lab.faults import explain
from arena.lab.noise import seed_noise
from arena.lab.pool import SECONDS_TO_LEAVE, Pool
from arena.lab.spawning import divert_output
from arena.lab.task import Record, Task, perform
from arena.lab.worker import Reply


class Processes:
    def __init__(self, count: int, silent: bool = False) -> None:
        self._pool = Pool(count, _perform, partial(_prepare, silent))
        self._patience = 0.0

    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        with closing(self._pool.replies(((task, bool(live)) for task in tasks), stop.is_set, ahead=True)) as replies:
            for (task, _), reply, content in replies:
                if task.objective:
                    self._patience = SECONDS_TO_LEAVE
                if reply is Reply.NEWS:
                    yield Advanced(task, *content) if content else Compiling()
                else:
                    yield Finished(task, content) if reply is Reply.ANSWER else Failed(task, explain(content))

    def close(self) -> None:
        self._pool.close(self._patience)


def _prepare(silent: bool) -> None:
    divert_output(silent)
    warn_plainly()


def _perform(request: tuple[Task, bool], tell: Callable[[object], None]) -> Record:
    task, live = request
    compile_listeners[:] = [partial(tell, None)]
    if task.objective:
        seed_noise(task.objective, (task.seed, task.number))
    return perform(task, (lambda *news: tell(news)) if live else None)
