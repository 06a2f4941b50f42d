import pytest
from scipy.stats import t

from arena.rating.intervals import t_quantile


@pytest.mark.parametrize(("freedom", "taken_as"), [(1, 1), (1.9, 1), (2, 2), (2.9, 2), (3, 3), (4.5, 4.5), (80, 80)])
def test_the_quantile_is_students(freedom, taken_as):
    assert t_quantile(freedom) == pytest.approx(t.ppf(0.975, taken_as), rel=0.002)
