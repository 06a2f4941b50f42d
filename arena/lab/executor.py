"""What performs tasks, and the simplest one: this process."""

from collections.abc import Generator, Iterator
from threading import Event as Flag
from typing import Protocol

from arena.lab.events import Event, Failed, Finished, explain
from arena.lab.task import Task, perform


class Executor(Protocol):
    def execute(self, tasks: Iterator[Task], stop: Flag, live: bool) -> Generator[Event, None, None]:
        """Draw tasks as there is room for them, and end each with Finished or Failed, until `stop` is set."""

    def close(self) -> None: ...


class InProcess:
    """Needs no `if __name__ == "__main__"` in the caller's script, and can be stepped through in a debugger."""

    def execute(self, tasks: Iterator[Task], stop: Flag, live: bool) -> Generator[Event, None, None]:
        from threadpoolctl import threadpool_limits

        with threadpool_limits(1):  # as in a worker, so that the last bits are the same
            for task in tasks:
                if stop.is_set():
                    return
                try:
                    event: Event = Finished(task, perform(task))
                except Exception as error:
                    event = Failed(task, explain(error))
                yield event

    def close(self) -> None:
        pass
