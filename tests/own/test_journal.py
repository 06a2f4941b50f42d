import json
import math
import warnings

import numpy as np
import pytest

import arena

BOX = [(-2, 2)] * 2


class Model:
    """Is interrupted after `limit` calls, and has values that JSON lacks."""

    def __init__(self, limit=math.inf):
        self.limit, self.calls = limit, 0

    def __call__(self, x, *args):
        if self.calls >= self.limit:
            raise KeyboardInterrupt
        self.calls += 1
        return math.nan if x[0] > 1.8 else math.inf if x[0] < -1.8 else 1 / int(x[1] < 1.5) * float(x @ x) / 3


def solve(model, **options):
    usual = {"bounds": BOX, "algorithm": "DE:popSize=20", "budget": 90, "journal": "run.jsonl", "on_error": "skip"}
    with warnings.catch_warnings(action="ignore", category=arena.ArenaWarning):
        return arena.minimize(model, **usual | options)


def summary(result):
    return result.x.tolist(), result.fun, result.nfev, result.message, result.history, repr(list(result.history))


@pytest.fixture
def journal(folder):
    solve(Model(33))
    return folder / "run.jsonl"


@pytest.mark.parametrize("options", [{}, {"algorithm": "Scout"}, {"constraints": lambda x: [0.5 - x[0], x[1]]}])
def test_a_run_in_pieces_is_the_unbroken_run_and_repeats_nothing(options, folder):
    whole, models = solve(Model(), journal=None, **options), [Model(limit) for limit in (0, 7, 13, 41, 99, 99)]
    *_, resumed, replayed = (solve(model, **options) for model in models)
    assert summary(resumed) == summary(replayed) == summary(whole)
    assert [model.calls for model in models] == [0, 7, 13, 41, 29, 0]
    lines = (folder / "run.jsonl").read_text().splitlines()
    assert len([json.loads(line, parse_constant=pytest.fail) for line in lines]) == 91


def test_a_run_with_no_seed_resumes_with_the_seed_that_it_drew():
    first = solve(Model(30), seed=None)
    assert solve(model := Model(), seed=None).history[0]["x1"] == first.history[0]["x1"]
    assert model.calls == 60
    assert solve(Model(), seed=None, journal=None).history[0]["x1"] != first.history[0]["x1"]


def test_a_batch_is_only_given_the_rows_that_the_journal_lacks(folder):
    def batched(rows):
        sizes.append(len(rows))
        return rows.sum(axis=1)

    sizes = []
    whole, lines = solve(batched, vectorized=True), (folder / "run.jsonl").read_text().splitlines(keepends=True)
    (folder / "run.jsonl").write_text("".join(lines[:4] + lines[7:85]))
    sizes.clear()
    assert (summary(solve(batched, vectorized=True)), sizes) == (summary(whole), [3, 6])


@pytest.mark.parametrize(
    ("damage", "lost"),
    [
        (lambda content: content[:-9], 1),
        (lambda content: content[:-9] + bytes(300), 1),
        (lambda content: content[:-9] + b"\n", 1),
        (lambda content: content[:-1], 0),
        (lambda content: b"\xef\xbb\xbf" + content.replace(b"\n", b"\r\n\r\n"), 0),
        (lambda content: content[:5], 33),
        (lambda content: content[:60], 33),
        (lambda content: b"", 33),
    ],
)
def test_a_torn_last_line_is_dropped(journal, damage, lost):
    journal.write_bytes(damage(journal.read_bytes()))
    assert summary(solve(model := Model())) == summary(solve(Model(), journal=None)) == summary(solve(Model(0)))
    assert model.calls == 90 - 33 + lost


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"seed": 1}, r"different seed \(it has 0, and this call 1\)"),
        ({"seed": np.random.default_rng(0)}, "different seed"),
        ({"budget": 91}, "different budget"),
        ({"algorithm": "DE"}, "different algorithm"),
        ({"bounds": [(-2, 2), (-2, 3)]}, "different space"),
        ({"steps": 0.5}, "different space"),
        ({"x0": [0, 0]}, "different x0"),
        ({"args": (1,)}, "different args"),
        ({"constraints": sum}, "different constraints"),
        ({"model": sum}, "different objective"),
    ],
)
def test_the_journal_of_another_call_is_refused_and_left_as_it_is(journal, options, cause):
    journal.write_bytes(content := journal.read_bytes()[:-9])
    with pytest.raises(arena.InputError, match=cause):
        solve(**{"model": Model()} | options)
    assert journal.read_bytes() == content


def test_the_content_of_arguments_counts_and_their_identity_does_not():
    def data(last):
        return np.append(np.arange(999.0), last), {"symbols": {"EURUSD", "GBPUSD"}}, object()

    solve(Model(), args=data(1))
    assert solve(Model(0), args=data(1)).nfev == 90
    with pytest.raises(arena.InputError, match="different args"):
        solve(Model(), args=data(2))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda content: b"my notes", "not a journal"),
        (lambda content: b'{"op_code": 0}\n', "not a journal"),
        (lambda content: content.decode().encode("utf-16"), "not UTF-8"),
        (lambda content: content.replace(b'journal": 1', b'journal": 2'), "later version"),
        (lambda content: content.replace(b'"evaluation": 5,', b'"evalu'), "line 6 .* is damaged"),
        (lambda content: content.replace(b'5, "x": [', b'5, "x": [1, '), "another point as evaluation 5"),
    ],
)
def test_a_file_that_cannot_be_replayed_is_refused_and_left_as_it_is(journal, damage, cause):
    journal.write_bytes(content := damage(journal.read_bytes()))
    with pytest.raises(arena.InputError, match=cause):
        solve(Model())
    assert journal.read_bytes() == content


def test_a_journal_serves_one_run_at_a_time():
    with pytest.raises(arena.InputError, match="in use by another run"):
        solve(Model(), callback=lambda _: solve(Model(), journal="./sub/../run.jsonl"))
    assert solve(Model(70)).success
