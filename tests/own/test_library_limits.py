import pytest

import arena
from arena.algorithms.lookup import find_algorithm


@pytest.mark.parametrize(
    ("name", "largest"),
    [
        ("cma:CMA", 7071),
        ("scipy:differential_evolution", 1825),
        ("nevergrad:CMA", 7071),
        ("nevergrad:NelderMead", 7071),
        ("nevergrad:LPSDE", 2672),
    ],
)
def test_a_size_past_a_librarys_limit_is_bad_input(cli, home, name, largest):
    find_algorithm(name).check_memory(largest, 100)
    assert "past the limit" in cli("score", "AAm", name, "--problem", "F1", "--size", largest + 1).refusal()
    assert not home.exists()
    with pytest.raises(arena.InputError, match="past the limit"):
        arena.minimize(pytest.fail, [(0, 1)] * (largest + 1), name)


@pytest.mark.parametrize("name", ["cma:CMA:diagonal=true", "nevergrad:TwoPointsDE", "nevergrad:PSO"])
def test_those_that_keep_no_square_matrix_take_the_largest_size(name):
    assert arena.minimize(lambda x: x.sum(), [(0, 1)] * 10_000, name, budget=3).nfev == 3
