"""`score`"""

from collections.abc import Iterable

from arena.algorithms.catalogue import family_of
from arena.algorithms.external import locator_of
from arena.api.arguments import AnyAlgorithm, algorithm_of
from arena.lab.executor import InProcess
from arena.lab.jobs import Lab, open_executor
from arena.lab.protocol import Protocol
from arena.rating.scores import Score, scores_of


def score(
    algorithm: AnyAlgorithm,
    suite: str | None = None,
    *,
    problems: str | Iterable[str] = (),
    sizes: int | Iterable[int] = (),
    runs: int | None = None,
    budget: int | None = None,
    seed: int = 0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    save: bool = True,
) -> Score:
    """Run a suite's protocol, as `arena score` does. The result has `percent`, `percent_ci95`, `score` and `tests`.

    With `jobs` above 1, or None for one a core, a script needs a `__main__` guard. Runs of a class or a function that
    is passed as an object are never saved, since nothing tells when it has changed: name it as "FILE.py:NAME" for that.
    """
    entrant = algorithm_of(algorithm)
    protocol = Protocol.of(
        suite,
        problems=[problems] if isinstance(problems, str) else problems,
        sizes=sizes if isinstance(sizes, Iterable) else [sizes],
        runs=runs,
        budget=budget,
        seed=seed,
    )
    tasks = protocol.tasks([entrant])
    has_revision = bool(locator_of(entrant) or family_of(type(entrant)))
    executor = InProcess() if jobs == 1 and scheduler is None else open_executor(jobs, scheduler)
    with Lab(executor, save=save and has_revision) as lab:
        (result,) = scores_of(lab.run(tasks).raise_failures().records, protocol.suite)
    return result
