import pytest

from arena.problems.megacity_scale import fitting_steps, is_earlier_scale
from arena.rating.published import published_rows


def test_the_earlier_scale_is_told_from_the_results_in_every_published_row():
    rows = published_rows()
    assert [is_earlier_scale(row.results) for row in rows] == [row.earlier_scale for row in rows]
    assert sum(row.earlier_scale for row in rows) == 25


@pytest.mark.parametrize("steps", [12, 13, 15])
@pytest.mark.parametrize("runs", [10, 20, 30, 50, 100])
@pytest.mark.parametrize("form", ["{!r}", "{:.8f}"])
def test_each_scale_at_each_usual_count_of_runs(steps, runs, form):
    results = [form.format((steps * copies * runs // 2 + 1) / (steps * copies * runs)) for copies in (5, 25, 500)]
    assert fitting_steps(results) == [steps]


@pytest.mark.parametrize(
    ("megacity", "fitting"),
    [
        ("1 1.0 0.5", [13, 15, 12]),
        ("0.44667 0.18667 0.04028", [15, 12]),
        ("0.67385 0.552 0.23738", [13]),
        ("0.6738 0.552 0.2374", []),  # four decimals are taken as exact
        ("0.67384 0.552 0.23738", []),  # more than half of the last digit away
        ("0.673846154 0.552 0.237384615", [13]),
        ("0.673846156 0.552 0.237384615", []),
    ],
)
def test_what_fits(megacity, fitting):
    assert fitting_steps(megacity.split()) == fitting
