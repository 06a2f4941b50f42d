"""Workers on a Dask cluster. They only compute: the client alone writes the store."""

import logging
import pickle
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import cache
from queue import Empty, SimpleQueue
from threading import Event as Flag
from typing import Any

import cloudpickle

import arena
from arena.core import InputError, RunError
from arena.core.extras import require_extra
from arena.lab.events import Event, Failed, Finished, Watcher
from arena.lab.faults import explain
from arena.lab.noise import seed_noise
from arena.lab.spawning import tune_process
from arena.lab.task import Record, Task, perform

_SECONDS_TO_CONNECT = 4
_SECONDS_TO_FIND_A_WORKER = 30
_SECONDS_BETWEEN_CHECKS = 0.25
_RUNS_QUEUED_PER_THREAD = 8


class Cluster:
    def __init__(self, address: str) -> None:
        require_extra("dask", "--scheduler", module="distributed")
        from distributed import Client

        for logger in ("distributed", "distributed.client"):  # what matters of their tracebacks is said in one line
            logging.getLogger(logger).setLevel(logging.CRITICAL)
        self._address = address
        try:
            self._client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address!r}: {error}") from None

    def execute(self, tasks: Iterator[Task], stop: Flag, live: Watcher | None) -> Generator[Event, None, None]:
        pending: dict[Any, Task] = {}
        answered: SimpleQueue[Any] = SimpleQueue()
        room = 0
        try:
            while not stop.is_set():
                room = room or _RUNS_QUEUED_PER_THREAD * self._count_threads()
                while len(pending) < room and (task := next(tasks, None)):
                    future = self._client.submit(
                        _perform_remotely, cloudpickle.dumps(task), arena.__version__, pure=False
                    )
                    pending[future] = task
                    future.add_done_callback(answered.put)
                if not pending:
                    return
                try:
                    future = answered.get(timeout=_SECONDS_BETWEEN_CHECKS)
                except Empty:
                    room = 0  # workers may have come or gone
                    continue
                if event := self._collect(future, pending[future]):
                    del pending[future]
                    yield event
                else:
                    future.add_done_callback(answered.put)
        except RunError:
            raise
        except Exception as error:  # Dask has many kinds for a connection that is gone
            raise RunError(f"lost the Dask scheduler at {self._address}: {explain(error).splitlines()[0]}") from None
        finally:
            for future in pending:
                future.release()

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=_SECONDS_TO_CONNECT)

    def _count_threads(self) -> int:
        if self._client.status != "running":
            raise ConnectionError("the connection closed")
        try:
            self._client.wait_for_workers(1, timeout=_SECONDS_TO_FIND_A_WORKER)
        except TimeoutError:
            raise RunError(f"the Dask scheduler at {self._address} has no workers: start `dask worker`") from None
        return max(1, sum(self._client.nthreads().values()))

    def _collect(self, future: Any, task: Task) -> Event | None:
        """What became of a task, or None if its worker has just died with the answer, which Dask computes anew."""
        from distributed import KilledWorker

        if future.status == "error":
            error = future.exception()
            return Failed(task, "its workers kept dying" if isinstance(error, KilledWorker) else explain(error))
        try:
            answer = future.result(timeout=_SECONDS_TO_CONNECT)
        except TimeoutError:
            return None
        return Finished(task, answer) if isinstance(answer, Record) else Failed(task, answer)


_tune_once = cache(tune_process)


def _perform_remotely(request: bytes, version: str) -> Record | str:
    if version != arena.__version__:
        return f"a worker has arena {arena.__version__}, and this is {version}"
    _tune_once()
    try:
        task = pickle.loads(request)
        if task.objective:
            seed_noise(task.objective, (task.seed, task.number))
        return perform(task, _stop_if_unwanted)
    except (Exception, SystemExit) as error:
        return explain(error)


def _stop_if_unwanted(*_: object) -> None:
    """Dask can't end a thread, so a run would go on to its end after its client has gone."""
    from distributed import get_worker

    worker = get_worker()
    if getattr(worker.state.tasks.get(worker.get_current_task()), "state", None) == "cancelled":
        raise RunError("nobody waits for this run any more")
