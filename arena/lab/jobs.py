"""Doing a job: take what the store has, compute the rest, and save each run as it ends."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from threading import Event as Flag
from typing import Self

from arena.core import Algorithm, RunError
from arena.lab.events import Event, Failed, Finished
from arena.lab.executor import Executor, InProcess
from arena.lab.processes import Processes
from arena.lab.spawning import count_workers
from arena.lab.store import Store
from arena.lab.task import Record, Task


@dataclass
class Outcome:
    """What a job came to. `records` follows the order of the tasks, and lacks those that failed or were stopped."""

    records: dict[Task, Record] = field(default_factory=dict)
    failures: dict[Algorithm, Failed] = field(default_factory=dict)

    def raise_failures(self) -> Self:
        if self.failures:
            raise RunError("\n".join(failure.message for failure in self.failures.values()))
        return self


class Lab:
    """An executor, and whether to use the store. It does one job at a time, from any thread."""

    def __init__(self, executor: Executor | None = None, *, save: bool = True) -> None:
        self._executor = executor or InProcess()
        self.save = save

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._executor.close()

    def run(
        self,
        tasks: Sequence[Task],
        listen: Callable[[Event], None] = lambda event: None,
        *,
        stop: Flag | None = None,
        live: bool = False,
    ) -> Outcome:
        """With `live`, `listen` also hears of runs that are under way. Setting `stop` keeps what has finished."""
        failures: dict[Algorithm, Failed] = {}
        with ExitStack() as stack:
            store = stack.enter_context(Store()) if self.save else None
            records = store.load(tasks) if store else {}
            for task, record in records.items():
                listen(Finished(task, record, from_store=True))
            wanted = (task for task in dict.fromkeys(tasks) if task not in records and task.algorithm not in failures)
            events = self._executor.execute(wanted, stop or Flag(), listen if live else None)
            for event in stack.enter_context(closing(events)):
                if isinstance(event, Finished):
                    records[event.task] = event.record
                    if store:
                        store.save(event.task, event.record)
                elif isinstance(event, Failed) and failures.setdefault(event.task.algorithm, event) is not event:
                    continue
                listen(event)
        return Outcome({task: records[task] for task in tasks if task in records}, failures)


def open_executor(jobs: int | None = None, scheduler: str | None = None, *, silent: bool = False) -> Executor:
    """A Dask cluster, or `jobs` worker processes (by default one a core), whose output `silent` discards."""
    count = count_workers("jobs", jobs)
    if scheduler is None:
        return Processes(count, silent)
    from arena.lab.cluster import Cluster

    return Cluster(scheduler)
