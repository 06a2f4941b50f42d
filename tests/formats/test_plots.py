from math import inf, nan
from xml.etree import ElementTree

import matplotlib
import pytest

from arena.formats.plots.grids import box_plots_svg, convergence_svg
from arena.formats.reports.comparison import comparison_report
from arena.rating.comparison import compare
from tests.rating.made_up import Infeasible, score_with

both_plots = pytest.mark.parametrize("plot", [convergence_svg, box_plots_svg])
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iterfind(".//{*}text")]


@both_plots
def test_names_stay_text(plot):
    names = [r"$\frac{$x$", "_hidden", '<b a="1.23456">&', "最適化", "p=0.123456"]
    assert set(names) <= set(texts(plot([score_with([1, 2], name=name) for name in names])))


@both_plots
def test_a_picture_is_the_same_every_time_whatever_the_users_settings(plot):
    scores = [score_with([1, 2, 3]), score_with([2, 5, 9], name="B", budget=7)]
    first = plot(scores)
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
        assert plot(scores) == first


@both_plots
def test_zero_has_a_place_on_a_log_scale(plot):
    shown = texts(plot([score_with([0, 0, 0]), score_with([1e-100] * 3, name="B"), score_with([9] * 3, name="C")]))
    assert {"0", "1e-50", "1"} <= set(shown)


def test_a_large_grid_is_small():
    scores = [score_with(*[[1 + place, 5, 40]] * 23, name=f"A{place}", budget=1000 * place) for place in range(1, 11)]
    assert len(convergence_svg(scores)) < 400_000


def test_odd_samples_come_out_in_every_format():
    odd = [0] * 4, [inf] * 4, [nan] * 4, [-1.7e308, 1.7e308, -inf, 5e-324], [Infeasible(1)] * 3 + [2], [1e300] * 4
    report = comparison_report(compare([score_with(*odd, name=name) for name in "ABC"]))
    assert [(tally["wins"], tally["ties"]) for tally in report.data["tally"]] == [(0, 6)] * 2
    assert {"0/4", "1/4", "no finite, feasible median", "A (2.00)"} <= set(texts(report.text("svg")))
    assert "NaN" not in report.text("json")
    assert "| 1/4 |" in report.text("markdown")
