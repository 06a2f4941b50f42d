"""Worker processes that share out the points of a batch, for a slow objective."""

import multiprocessing
import pickle
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import cloudpickle

from arena.api.driving import Answer, Evaluate, answer
from arena.core import InputError, Problem, RunError
from arena.core.limits import MAX_WORKERS, check_count
from arena.kernels import Array
from arena.lab.events import explain
from arena.lab.spawning import follow_parent, interrupts_held, usable_cores

_DIED = (
    'a worker died: the objective ended its process, or a script that sets workers lacks `if __name__ == "__main__":`'
)


@contextmanager
def on_workers(build: Callable[[], Problem], vectorized: bool, workers: int) -> Iterator[Evaluate]:
    """Each of the workers, of which -1 is one a core, calls `build` once."""
    count = usable_cores() if workers == -1 else check_count("the number of workers", workers, MAX_WORKERS)
    try:
        recipe = cloudpickle.dumps(build)
    except (TypeError, ValueError, pickle.PicklingError) as error:
        raise InputError(f"the objective can't be sent to workers: {error}") from None
    # In a file: an objective may hold much data, and a pipe to a worker that dies as it starts would block.
    with tempfile.TemporaryDirectory(prefix="arena-") as folder:
        file = Path(folder, "objective.pickle")
        file.write_bytes(recipe)
        pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), follow_parent)

        def evaluate(points: Array, answers: list[Answer]) -> None:
            share = -(-len(points) // count) if vectorized else 1
            try:
                with interrupts_held():
                    rows = range(0, len(points), share)
                    futures = [pool.submit(_answer, file, row, points[row : row + share]) for row in rows]
                for future in as_completed(futures):
                    answers.append(future.result())
            except BrokenProcessPool:
                raise RunError(_DIED) from None

        try:
            yield evaluate
        finally:
            # Before Python 3.14 a pool has no public way to end a call that is under way.
            for process in list(pool._processes.values()):
                process.kill()
            pool.shutdown()


@cache
def _problem(file: Path) -> Problem:
    return pickle.loads(file.read_bytes())()


def _answer(file: Path, row: int, points: Array) -> Answer:
    try:
        return answer(_problem(file), row, points)
    except InputError:
        raise
    except (Exception, SystemExit) as error:  # as text, since not every error can be pickled
        raise RunError(f"the objective failed: {explain(error)}") from None
