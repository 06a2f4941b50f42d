"""A job on a thread of its own, whose events wait until the screen is ready for them."""

from collections import deque
from collections.abc import Callable
from threading import Event as Flag
from threading import Thread
from time import monotonic

from arena.core import Algorithm
from arena.lab.events import Compiling, Event, Failed, Finished
from arena.lab.faults import explain
from arena.lab.jobs import Lab, Outcome
from arena.lab.progress import Progress, duration
from arena.lab.task import Task

COMPILING = "compiling code, kept for next time"
_SECONDS_TO_STOP = 1


class Job:
    def __init__(self) -> None:
        self.outcome = Outcome()
        self.failures: dict[Algorithm, Failed] = {}
        self.error = ""  # why the whole job failed
        self.done = False
        self._progress = Progress([])
        self._events: deque[Event] = deque()
        self._stop = Flag()
        self._ended = False
        self.seconds = 0.0
        self.is_plain_work = True  # no code was compiled, and no run came from the store
        self._thread = Thread()

    def work(self, lab: Lab) -> Outcome:
        """Plan the tasks and `perform` them; this is on the job's thread."""
        raise NotImplementedError

    def note(self, event: Event) -> None:
        """Take in an event; this is on the screen's thread."""

    def perform(self, lab: Lab, tasks: list[Task], live: bool = False) -> Outcome:
        self.expect(tasks)
        return lab.run(tasks, self.hear, stop=self._stop, live=live)

    def expect(self, tasks: list[Task]) -> None:
        self._progress = Progress(tasks)

    def hear(self, event: Event) -> None:
        self._progress.note(event)
        self._events.append(event)

    def start(self, lab: Lab, ended: Callable[[], object]) -> None:
        """`ended` is called on the job's thread."""
        self._thread = Thread(target=self._work_safely, args=(lab, ended), daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stop.set()

    def wait(self) -> None:
        self._thread.join(_SECONDS_TO_STOP)

    def catch_up(self) -> None:
        ended = self._ended
        while self._events:
            event = self._events.popleft()
            if isinstance(event, Failed):
                self.failures[event.task.algorithm] = event
            self.is_plain_work &= not (
                isinstance(event, Compiling) or (isinstance(event, Finished) and event.from_store)
            )
            self.note(event)
        self.done = ended

    @property
    def stopped(self) -> bool:
        return self._stop.is_set() and self.fraction < 1

    @property
    def fraction(self) -> float:
        return self._progress.fraction if self._progress.total else 0.0

    @property
    def faults(self) -> list[str]:
        return [*filter(None, [self.error]), *(failure.message for failure in self.failures.values())]

    @property
    def summary(self) -> str:
        progress = self._progress
        if self.done:
            runs = f"stopped at {progress.finished:,}/{progress.total:,}" if self.stopped else f"{progress.finished:,}"
            return f"{runs} run{'s' * (progress.total != 1)} in {duration(max(1.0, self.seconds))}"
        if progress.compiling:
            return COMPILING
        return progress.summary if progress.finished else "starting the workers"

    def _work_safely(self, lab: Lab, ended: Callable[[], object]) -> None:
        started = monotonic()
        try:
            self.outcome = self.work(lab)
        except Exception as error:  # such as a damaged store, or a user's class that can't be sent to a worker
            self.error = explain(error)
        self.seconds, self._ended = monotonic() - started, True
        ended()
