import pytest

from arena.algorithms.lookup import find_algorithm
from tests.measuring import best_values


# A. Dik's means of 10 runs at 25 copies (MQL5 article 15782), where the four forms differ most.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("AA", (0.37356, 0.19930, 0.17908)),
        ("AAm-inherit", (0.67983, 0.22007, 0.34400)),
        ("AAm-2", (0.82591, 0.90911, 0.63785)),
    ],
)
def test_the_other_forms_agree_with_the_article(name, published):
    for surface, mean in zip(("Hilly", "Forest", "Megacity"), published, strict=True):
        values = best_values(find_algorithm(name), surface, 25, runs=20)
        assert values.mean() == pytest.approx(mean, abs=4 * values.std(ddof=1) * (1 / 20 + 1 / 10) ** 0.5)


def test_inheritance_is_a_true_probability():
    half, less = (best_values(find_algorithm(f"AAm:inhProbab={chance}"), "Forest", 25, 10) for chance in (0.5, 0.3))
    assert less.mean() > half.mean() + 0.05
