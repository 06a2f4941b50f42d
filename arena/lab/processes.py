"""Whole runs side by side, on this machine."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from threading import Event as Flag

from arena.kernels.lazy import compile_listeners
from arena.lab.events import Advanced, Compiling, Event, Failed, Finished, Watcher
from arena.lab.pool import Pool
from arena.lab.spawning import divert_output
from arena.lab.task import Record, Task, perform
from arena.lab.worker import Reply


class Processes:
    def __init__(self, count: int, silent: bool = False) -> None:
        self._pool = Pool(count, _perform, partial(divert_output, silent))

    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        with closing(self._pool.replies(((task, bool(live)) for task in tasks), stop.is_set)) as replies:
            for (task, _), reply, content in replies:
                if reply is Reply.NEWS:
                    yield Advanced(task, *content) if content else Compiling()
                else:
                    yield Finished(task, content) if reply is Reply.ANSWER else Failed.by(task, content)

    def close(self) -> None:
        self._pool.close()


def _perform(request: tuple[Task, bool], tell: Callable[[object], None]) -> Record:
    task, live = request
    compile_listeners[:] = [partial(tell, None)]
    return perform(task, (lambda *news: tell(news)) if live else None)
