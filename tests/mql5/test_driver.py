"""The protocol of a run, seen from the points that reach the objective."""

import numpy as np
import pytest

from arena import InputError, RunError
from arena.algorithms.lookup import find_algorithm, spec_of
from arena.core import Problem, Run, Space
from arena.core.strict_space import StrictSpace
from tests.mql5.programs import SOURCES, copy_of

PROBE = """#include "#Base.mqh"
enum Mode { REPORT, STRAY, GROW, REFUSE, MISFIT, EMPTY };
class Probe : public C_AO {
  int epoch, wasSet;
  double lastF;
 public:
  Probe() {
    shortName = "AAm";
    Offer("N", 2); Offer("mode", REPORT); Offer("a,b=c", 1); Offer("mode", 2); Offer("", 3); Offer("label", 4);
  }
  void SetParams() { wasSet++; }
  bool Init(const double &l[], const double &h[], const double &s[], const int epochs = 0) {
    return C_AO::Init(l, h, s, epochs) && params[1].val != REFUSE;
  }
  void Moving() {
    epoch++;
    switch ((int)params[1].val) {
      case GROW: Populate(ArraySize(a) + 1); return;
      case MISFIT: ArrayResize(a[1].c, 1); return;
      case EMPTY: Populate(0); return;
    }
    double told[] = {epoch, epochCount, wasSet, lastF, high[0], step[5]};
    for (int i = 0; i < ArraySize(a); i++) ArrayCopy(a[i].c, told);
    if (params[1].val == STRAY) a[1].c[0] = epoch == 1 ? 1000 : epoch == 2 ? -log(0) : 100;
  }
  void Revision() { if (ArraySize(a)) lastF = a[1].f; }
};
class Blank : public C_AO {};
class Spinner : public Probe { public: Spinner() { while (true) {} } };
"""
BOX = [-100] * 6, [100] * 6


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = copy_of(SOURCES, tmp_path_factory.mktemp("probe") / "MQL5") / "Include" / "Swarm" / "Probe.mqh"
    path.write_text(PROBE)
    return path


def drive(file, settings="", budget=7, space=None):
    batches = []

    def objective(points):
        batches.append(points.tolist())
        return 10 + points[:, 0] / 100

    problem = Problem(space or Space(*BOX), objective, maximise=True)
    algorithm = find_algorithm(f"{file}:Probe:{settings}")
    run = Run(algorithm, problem.space, budget, np.random.default_rng(0), maximise=True)
    while not run.done:
        run.step(problem)
    return run, batches


def test_it_runs_whole_epochs_and_is_told_the_box_and_the_fitness(file):
    run, batches = drive(file, space=Space(*BOX, [0, 0, 0, 0, 0, 0.5]))
    assert batches == [[[epoch, 3, 0, f, 100, 0.5]] * 2 for epoch, f in ((1, 0), (2, 10.01), (3, 10.02))]
    assert (run.used, run.cut_short) == (6, False)


def test_parameters_are_set_only_if_one_is_given(file):
    _, batches = drive(file, "popSize=3")
    assert [[point[:3] for point in batch] for batch in batches] == [[[1, 2, 1]] * 3, [[2, 2, 1]] * 3]


@pytest.mark.parametrize(
    ("space", "reached", "sent"), [(Space, [2, 1, 2, 2], [11, 0, 11]), (StrictSpace, [1, 1, 2, 2], [0, 0, 11])]
)
def test_a_point_outside_is_cut_or_scores_0_and_one_not_finite_always_does(file, space, reached, sent):
    run, batches = drive(file, "mode=1", budget=8, space=space(*BOX))
    assert [len(batch) for batch in batches] == reached
    assert [batch[0][3] for batch in batches[1:]] == sent
    assert run.used == 8


@pytest.mark.parametrize(("budget", "sizes"), [(8, [3, 4, 1]), (7, [3, 4])])
def test_a_population_that_grows_is_cut_short_by_the_budget(file, budget, sizes):
    run, batches = drive(file, "mode=2", budget)
    assert ([len(batch) for batch in batches], run.cut_short) == (sizes, True)


def test_a_budget_that_just_holds_the_epochs_cuts_nothing(file):
    assert not drive(file, budget=8)[0].cut_short


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("mode=3", "Init returned false"),
        ("mode=4", "Moving left a[1].c with 1 elements for 6"),
        ("mode=5", "Moving never gave a point"),
        ("N=8", "Init gets no epoch"),
    ],
)
def test_a_breach_of_the_protocol_names_the_file_and_the_method(file, settings, cause):
    with pytest.raises(RunError) as raised:
        drive(file, settings)
    assert str(raised.value).startswith(f"{file}:3: Probe::{cause}")


def test_a_class_that_can_not_be_described_is_not_loaded(file, monkeypatch):
    monkeypatch.setattr("arena.mql5.driver._MOST_WORK_TO_CONSTRUCT", 10**8)
    with pytest.raises(RunError, match=":28: Blank::Blank left params empty"):
        find_algorithm(f"{file}:Blank")
    with pytest.raises(RunError, match=":29: this loop seems to be endless"):
        find_algorithm(f"{file}:spinner")


def test_every_parameter_can_be_named_and_the_catalogue_keeps_its_names(file):
    probe = find_algorithm(f"{file}:Probe:a_b_c=5,mode_3=6,param4=7,label=8")
    assert probe.params == {"N": 2, "mode": 0, "a_b_c": 5, "mode_3": 6, "param4": 7, "label": 8}
    assert probe.name == "AAm@Probe"
    assert find_algorithm(spec_of(probe)) == probe


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("", "one of Probe, Blank, Spinner"),
        (":Prob", "did you mean Probe"),
        (":Probe:popSize=0", "N must be a whole number from 1 to 10,000"),
        (":Probe:mood=1", "did you mean mode"),
    ],
)
def test_a_wrong_choice_is_refused(file, rest, cause):
    with pytest.raises(InputError, match=cause):
        find_algorithm(f"{file}{rest}")
