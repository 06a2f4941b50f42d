import pickle
import shutil
import subprocess
import sys

import cloudpickle
import pytest

import arena
from arena.algorithms import entry_points
from arena.algorithms.lookup import available_algorithms, find_algorithm, spec_of
from arena.algorithms.user_files import load_algorithms
from arena.lab.plan import plan
from arena.problems.suites import STAND

QUICK = ("--problem", "Hilly", "--size", 5, "--runs", 2, "--budget", 100, "--format", "json")
CORNER = """
import arena
from shares import SHARE

class Corner(arena.Algorithm):
    '''Très simple.'''
    count: int = arena.param(1, low=1)

    def search(self, space, budget, rng):
        yield [space.low + SHARE * space.span] * self.count
"""


def point_of(algorithm):
    return arena.minimize(sum, [(0, 1)], algorithm).x[0]


def test_finds_classes_and_functions_but_not_helpers(write, capfd):
    text = """
        import os
        import arena
        from arena.algorithms.baselines.random_search import RandomSearch
        print("loading")
        os.write(1, b"loaded")
        class Base(arena.Algorithm): ...
        class Wider(RandomSearch):
            pop_size: int = 99
        def clip(a, b, c, d): ...
        def solve(f, box, most, rng): ...
        def other(f, bounds, budget, rng): ...
        def _hidden(f, bounds, budget, rng): ...
        if __name__ == "__main__":
            raise SystemExit
    """
    found = load_algorithms(write("my.py", text))
    assert [(each.name, each.title) for each in found] == [("Wider", ""), ("my", ""), ("other", "")]
    assert [find_algorithm(spec_of(each)) for each in found] == found
    assert find_algorithm("my.py:wider:pop_size=7").params == {"popSize": 7}
    assert capfd.readouterr().out == ""
    with pytest.raises(arena.InputError, match="one of Wider, solve, other"):
        find_algorithm("my.py")


def test_the_revision_follows_the_file_and_what_it_imports(write):
    main = write("my.py", CORNER)
    write("shares.py", "from deep.values import SHARE")
    seen = []
    for share in (0.25, 0.75, 0.25):  # within one tick of the clock, and of one length
        write("deep/values.py", f"SHARE = {share}")
        seen += load_algorithms(main)
    write("unrelated.py", "raise SystemExit")
    assert load_algorithms(main) == [seen[0]] == [seen[2]]
    assert [point_of(each) for each in seen] == [0.25, 0.75, 0.25]
    write("my.py", CORNER + "# edited")
    assert len({seen[0].revision, seen[1].revision, load_algorithms(main)[0].revision}) == 3


def test_packages_late_imports_and_a_file_named_like_a_library(write):
    write("tools/__init__.py", "from . import first")
    write("tools/first.py", "from .second import SHARE")
    write("tools/second.py", "SHARE = 0.5")
    write("random.py", "raise SystemExit")
    write(
        "numpy.py", "import numpy, random\ndef solve(f, *_):\n    import tools\n    f(numpy.array([tools.first.SHARE]))"
    )
    assert point_of("numpy.py") == 0.5
    assert "tools" not in sys.modules


@pytest.mark.parametrize(
    "content",
    [
        CORNER.encode("utf-8-sig"),
        CORNER.replace("\n", "\r\n").encode("utf-16"),
        CORNER.replace("\n", "\r").encode("utf-16-le"),
    ],
    ids=["mark", "PowerShell", "no mark"],
)
def test_reads_files_as_they_are_saved(write, content):
    write("shares.py", "SHARE = 0")
    (path := write("my.py", "")).write_bytes(CORNER.encode())
    clean = load_algorithms(path)
    path.write_bytes(content)
    assert load_algorithms(path) == clean


def test_a_code_page_must_be_declared(write):
    write("shares.py", "SHARE = 0")
    (path := write("my.py", "")).write_bytes(CORNER.encode("cp1252"))
    with pytest.raises(arena.InputError, match=r"line 6: .* save it as UTF-8"):
        load_algorithms(path)
    path.write_bytes(f"# coding: cp1252{CORNER}".encode("cp1252"))
    assert load_algorithms(path)[0].description() == "Très simple."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x = 1\ndef solve(:\n", "my.py, line 2, `def solve(:`: SyntaxError"),
        ("x = 1\ny = x / 0\n", "my.py, line 2, `y = x / 0`: ZeroDivisionError"),
        ("import broken", "broken.py, line 1, `[][0]`: IndexError"),
        ("import absent", "line 1, `import absent`: ModuleNotFoundError"),
        ("import sys\nsys.exit(0)", "it exits when loaded"),
        ("", "`arena new NAME` writes a starter"),
        ("def solve(f): ...", "function (f, bounds, budget, rng)"),
        ("def solve(f, bounds, budget, rng): yield", "must be a plain function"),
        (CORNER.replace(" = arena.param(1, low=1)", ""), "count needs a default"),
        (CORNER.replace("count: int", "name: str = 'AAm'\n    count: int"), "can't have a parameter name"),
        (CORNER + "    def check(self): 1 / 0", "line 10, `def check(self): 1 / 0`"),
    ],
    ids=range(11),
)
def test_a_file_that_cannot_be_used_is_refused_with_its_line(cli, write, text, cause):
    write("broken.py", "[][0]")
    write("shares.py", "SHARE = 0")
    write("my.py", text)
    assert cause in cli("score", "my.py").refusal()


def test_edits_make_new_results_and_a_catalogue_name_is_left_alone(cli, write):
    def table():
        rows = cli("table", "--all", "--format", "json").json()
        return {row["algorithm"]: row["score"] for row in rows if not row["earlier_revision"]}

    before, scores = table(), []
    write("my.py", CORNER.replace("Corner", "AAm"))
    for share in (0.3, 0.6):
        write("shares.py", f"SHARE = {share}")
        scores.append(arena.score("my.py:AAm").score)
        assert table() == before | {"AAm@my": pytest.approx(scores[-1])}
    assert scores[0] != scores[1]
    assert cli("remove", "AAm@my").status == 0
    assert table() == before


def test_a_task_runs_and_shows_its_line_where_the_files_are_not(write, folder):
    write("code/shares.py", "def share(count):\n    return 1 / count")
    main = write(
        "code/my.py", "def solve(f, b, n, rng, count=2):\n    import shares\n    f(b[:, 0] * shares.share(count))"
    )
    algorithms = [find_algorithm(f"{main}:count={count}") for count in (2, 0)]
    request = cloudpickle.dumps(plan(algorithms, STAND.tests[:1], runs=1, budget=5))
    shutil.rmtree(folder / "code")
    program = (
        "import pickle, sys; from arena.lab.jobs import Lab;"
        "outcome = Lab(save=False).run(pickle.load(sys.stdin.buffer));"
        "print(len(outcome.records), *(failure.reason for failure in outcome.failures.values()))"
    )
    said = subprocess.check_output([sys.executable, "-c", program], input=request).decode()
    assert said.startswith("1 ZeroDivisionError")
    assert "shares.py, line 2, in share return 1 / count" in " ".join(said.split())


def test_starters_keep_the_contract_and_run_on_workers(cli, folder):
    assert "arena score my_algo.py:MyAlgo" in cli("new", "MyAlgo").out
    assert "arena score plain.py " in cli("new", "plain", "--function").out
    assert all(each["passed"] for each in cli("check", "my_algo.py", "plain.py", "--format", "json").json())
    scores = cli("score", "my_algo.py:MyAlgo", "plain.py", "--jobs", 2, *QUICK).json()
    here = [
        arena.score(spec, problems="Hilly", sizes=5, runs=2, budget=100, save=False)
        for spec in ("my_algo.py", "plain.py")
    ]
    assert [each["percent"] for each in scores] == [each.percent for each in here]


def test_new_overwrites_nothing(cli, write):
    path = write("my_algo.py", "precious")
    assert "exists already" in cli("new", "MyAlgo").refusal()
    assert path.read_text() == "precious"
    for name in ("3rd", "", "none", "a*b"):
        assert "can't name a class" in cli("new", name).refusal()
    assert "can't write" in cli("new", "absent/mine").refusal()


def test_check_shows_the_line_at_fault(cli, write):
    write("my.py", "def solve(f, bounds, budget, rng):\n    print('hello')\n    f(bounds[:, 0] + 0 * bounds[1, 0])")
    reply = cli("check", "my.py")
    assert (reply.status, reply.out.count("FAILED"), "hello" in reply.out) == (1, 1, False)
    assert "my.py, line 3, in solve" in reply.out


def test_a_worker_that_dies_or_fails_is_reported_and_the_rest_go_on(cli, write):
    write(
        "my.py",
        "import os\ndef dies(f, bounds, budget, rng): os._exit(7)\ndef fails(f, bounds, budget, rng): {}['key']",
    )
    reply = cli("score", "my.py:dies", "my.py:fails", "Random", "--jobs", 1, *QUICK)
    assert (reply.status, '"algorithm": "Random"' in reply.out) == (1, True)
    assert "its worker died (exit code 7)" in reply.err
    assert "my.py, line 3, in fails" in reply.err


def test_entry_points(write, monkeypatch, request, folder):
    write("site/wading.py", "def solve(f, bounds, budget, rng):\n    f(bounds[:, 1])")
    write("site/wading-1.2.dist-info/METADATA", "Name: wading\nVersion: 1.2")
    lines = "[arena.algorithms]\nHeron = wading:solve\nDE = wading:solve\nLame = wading:absent"
    write("site/wading-1.2.dist-info/entry_points.txt", lines)
    monkeypatch.syspath_prepend(folder / "site")
    entry_points.registered.cache_clear()
    request.addfinalizer(entry_points.registered.cache_clear)

    assert {"Heron", "DE@wading", "Lame"} & set(available_algorithms()) == {"Heron", "DE@wading"}
    heron = find_algorithm("heron")
    assert (point_of(heron), heron.revision[:4], spec_of(heron)) == (1, "1.2-", "Heron")
    assert pickle.loads(pickle.dumps(heron)) == heron
    with pytest.raises(arena.InputError, match="registered as wading:absent: AttributeError"):
        find_algorithm("Lame")
