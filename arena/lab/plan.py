"""From what the user asked for to the list of runs, with everything checked before any of them starts."""

from collections.abc import Callable, Iterable

from arena.core import Algorithm, InputError
from arena.core.limits import MAX_BUDGET, MAX_JOB_RUNS, MAX_RUNS, MAX_SEED, check_count
from arena.lab.task import Task
from arena.problems.benchmark import Test


def plan(
    algorithms: Iterable[Algorithm],
    tests: Iterable[Test],
    *,
    runs: int | Callable[[int], int],
    budget: int,
    seed: int = 0,
    iterations: int | None = None,
) -> list[Task]:
    """The tasks, with the first run of everything first, so that a race fills in evenly.

    `runs` may depend on the size. With `iterations`, each algorithm gets the budget that they cost it.
    """
    check_count("the seed", seed, MAX_SEED, lowest=0)
    counts = {test: runs(test.size) if callable(runs) else runs for test in tests}
    for test, count in counts.items():
        test.benchmark.check(test.size)
        check_count("the number of runs", count, MAX_RUNS)
    if iterations is None:
        check_count("the budget", budget, MAX_BUDGET)
    else:
        check_count("the number of iterations", iterations, MAX_BUDGET)
    budgets = {}
    for algorithm in algorithms:
        wanted = budget if iterations is None else algorithm.budget_for(iterations)
        budgets[algorithm] = check_count("the budget", wanted, MAX_BUDGET)
        for test in counts:
            algorithm.check_memory(test.parameters, budgets[algorithm])
    if (total := len(budgets) * sum(counts.values())) > MAX_JOB_RUNS:
        raise InputError(f"the job has {total:,} runs, past the limit of {MAX_JOB_RUNS:,}")
    return [
        Task(algorithm, test, own_budget, seed, number)
        for number in range(max(counts.values(), default=0))
        for test, count in counts.items()
        if number < count
        for algorithm, own_budget in budgets.items()
    ]
