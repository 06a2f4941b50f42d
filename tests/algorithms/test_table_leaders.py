"""Behaviour of the table's leading algorithms that their scores at the defaults can't show."""

import numpy as np
import pytest

from arena.algorithms.lookup import find_algorithm
from arena.core import InputError, Space


def start(text, dimension=6, budget=10_000, low=0.0, high=1.0):
    """A search in a cube, and its first batch."""
    space = Space([low] * dimension, [high] * dimension)
    search = find_algorithm(text).search(space, budget, np.random.default_rng(0))
    return search, next(search).copy()


def tell(search, fitness):
    return search.send(np.array(fitness, dtype=float)).copy()


@pytest.mark.parametrize(
    ("refused", "accepted", "reason"),
    [
        ("AMOm:popSize=20", "AMOm:popSize=21", "at least 21"),
        ("CTA:popSize=39", "CTA:popSize=40", "at least 40"),
        ("CTA:dir=0", "CTA:dir=1", "-1 or 1"),
        ("ESG:popSize=99", "ESG:popSize=100", "at least 100"),
    ],
)
def test_rules_between_parameters(refused, accepted, reason):
    find_algorithm(accepted)
    with pytest.raises(InputError, match=reason):
        find_algorithm(refused)


@pytest.mark.parametrize("lifespan", [1, 2, 5])
def test_a_parent_breeds_for_its_lifespan_and_no_longer(lifespan):
    search, first = start(f"(P+O)ES:popSize=1,parentsNumb=1,lifespan={lifespan}", dimension=4000)
    children = [tell(search, [-epoch]) for epoch in range(lifespan + 1)]
    # A mutation has a deviation of 0.02 / 8, and a grandchild has had two.
    generations = [round(np.var(child - first) / 0.0025**2) for child in children]
    assert generations == [1] * lifespan + [2]


def test_offspring_replace_even_a_better_parent():
    search, first = start("(PO)ES:popSize=1,parentsNumb=5", dimension=4000)
    children = [tell(search, [-epoch]) for epoch in range(3)]
    assert [round(np.var(child - first) / (0.025 / 8) ** 2) for child in children] == [1, 2, 3]


def test_de_forces_no_coordinate_from_the_mutant():
    search, first = start("DE:crossProbab=0")
    assert np.array_equal(tell(search, np.zeros(50)), first)


def test_de_takes_its_base_from_another_member_and_rejects_ties():
    search, first = start("DE:popSize=4,diffWeight=0,crossProbab=1")
    bases = [(tell(search, np.zeros(4))[:, None] == first).all(axis=2) for _ in range(50)]
    assert np.array_equal(np.any(bases, axis=0), ~np.eye(4, dtype=bool))


@pytest.mark.parametrize("discs", [1, 8, 15])
def test_cla_keeps_each_digit_in_its_place(discs):
    search, first = start(f"CLA:popSize=2,lockDiscs={discs},copyProb=0,rotateProb=0", 200, high=10.0**discs - 1)
    places = 10 ** np.arange(discs)
    parents, children = (batch.astype(np.int64)[..., None] // places % 10 for batch in (first, tell(search, [0, 0])))
    assert ((children == parents[0]) | (children == parents[1])).all()
    assert not np.array_equal(children[0], parents[0])


def test_ans_honours_the_chance_to_use_its_collection():
    for chance in (0.0, 0.3, 1.0):
        search, first = start(f"ANS:popSize=2,collectionSize=1,range=0,collChoiceProbab={chance}", dimension=4000)
        assert np.mean(tell(search, [1, 0])[1] == first[0]) == pytest.approx(chance, abs=0.03)


def test_cta_gives_all_comets_the_same_number_of_particles():
    assert len(start("CTA:popSize=100")[1]) == find_algorithm("CTA:popSize=100").evaluations_per_iteration == 80


def test_esg_widens_a_failing_group_up_to_half_the_range_and_narrows_it_on_a_gain():
    # With an exponent of 0, a step is the whole radius.
    search, first = start("ESG:popSize=2,groups=1,power=0", dimension=100)
    batches = [tell(search, [0, 0]) for _ in range(5)]
    assert [np.abs(batch[1] - first[0]).max() for batch in batches] == pytest.approx([0.1, 0.2, 0.4, 0.5, 0.5])
    assert np.abs(tell(search, [0, 1])[1] - batches[-1][1]).max() == pytest.approx(0.1)


def test_sdsm_starts_on_the_edges_of_cells():
    _, first = start("SDSm:restNumb=10", low=10.0, high=20.0)
    assert set(first.ravel()) == set(range(10, 20))


@pytest.mark.parametrize(("temperature", "budget", "accepts"), [(1, 10_000, True), (0, 10_000, False), (1, 4, False)])
def test_sia_accepts_a_small_loss_only_while_it_is_hot(temperature, budget, accepts):
    search, first = start(f"SIA:popSize=2,T={temperature}", dimension=4000, budget=budget)
    tell(search, [9, 0])
    furthest = np.abs(tell(search, [8.999, -9])[0] - first[0]).max()
    assert (furthest > 0.011) == accepts


def test_acs_always_moves_one_coordinate():
    search, first = start("ACS:bioProbab=1", dimension=500)
    members = np.concatenate([first, tell(search, [0])])
    assert {(tell(search, [0]) != members).sum(axis=1).min() for _ in range(20)} == {1}


def test_aso_returns_to_its_own_best_if_it_tolerates_the_leader_more_than_itself():
    search, first = start("ASO:popSize=2,anarchyProb=0.5,alpha=0,theta=10,delta=0.001", dimension=4000)
    moved = tell(search, [1, 1])[0] != first[0]
    assert np.mean((tell(search, [0.9, 1])[0] == first[0])[moved]) == pytest.approx(0.25, abs=0.04)
