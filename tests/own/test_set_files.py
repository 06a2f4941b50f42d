import csv
from pathlib import Path
from xml.etree import ElementTree

import pytest

from arena import Choice, Integer, Real
from arena.formats.set_file import SetFile

SET = """\
; saved on 2026.03.01 — стратегия
;
Fast=12||5||1||50||Y
Stop=2.0||0.5||0.1||5.0||Y
Risk=1.50||1||1||10||N

Trail=true||false||0||true||Y
Hedge=false||false||0||true||N
Method=1||0||0||3||Y
Comment=a=b || c
Magic=007
Empty=
"""
PARAMETERS = {
    "Fast": Integer(5, 50),
    "Stop": Real(0.5, 5, 0.1),
    "Risk": Choice([1.5]),
    "Trail": Choice([False, True]),
    "Hedge": Choice([False]),
    "Method": Choice([0, 1, 2, 3]),
    "Comment": Choice(["a=b || c"]),
    "Magic": Choice(["007"]),
    "Empty": Choice([""]),
}
BEST = SET.replace("Fast=12", "Fast=20").replace("Stop=2.0", "Stop=1.3").replace("Trail=true", "Trail=false")
MODEL = """
    def profit(Fast, Stop, Trail, Method, Risk, Hedge, Comment, Magic, Empty):
        assert (Risk, Hedge, Comment, Magic, Empty) == (1.5, False, "a=b || c", "007", "")
        return -abs(Fast - 20) - abs(Stop - 1.3) - Trail - abs(Method - 1)

    def anything(*args, **params):
        print(args, params)
        return 0
"""
SAVINGS = {
    "the terminal's": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "no mark": lambda text: text.encode("utf-16-le"),
    "UTF-8": lambda text: text.rstrip().encode(),
    "Notepad's": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "a code page": lambda text: text.encode("cp1251"),
}


@pytest.fixture(autouse=True)
def files(write):
    write("model.py", MODEL)
    Path("strategy.set").write_bytes(SAVINGS["the terminal's"](SET))


@pytest.mark.parametrize("saved", SAVINGS.values(), ids=SAVINGS)
def test_it_reads_the_ranges_and_writes_back_only_the_values(saved):
    Path("own.set").write_bytes(saved(SET))
    file = SetFile.read(Path("own.set"))
    assert repr(file.parameters({})) == repr(PARAMETERS)
    assert file.with_values(file.values() | {"Fast": 20, "Stop": 1.3, "Trail": False}, {}) == saved(BEST)


def test_the_command_writes_the_best_back_with_its_history_and_a_picture(cli):
    line = "model.py:profit DE:popSize=20 --param-file strategy.set --x0 strategy.set --maximize --budget 1500"
    outputs = "--save-params strategy.set --history out/all.csv --plot out/all.svg"
    reply = cli("optimize", *line.split(), *outputs.split())
    assert "best point Fast=20, Stop=1.3, Trail=False, Method=1" in reply.out
    assert Path("strategy.set").read_bytes() == SAVINGS["the terminal's"](BEST)
    rows = list(csv.reader(Path("out/all.csv").read_text("utf-8-sig").splitlines()))
    assert rows[:2] == [
        ["evaluation", "Fast", "Stop", "Trail", "Method", "value"],
        ["1", "12", "2.0", "true", "1", "-9.7"],
    ]
    assert len(rows) == 1501
    assert {"Fast", "Stop", "Trail", "Method", "True"} <= set(ElementTree.parse("out/all.svg").getroot().itertext())


def test_param_has_every_kind_and_can_be_saved_as_a_new_file(cli):
    texts = "n=5:50:5", "y=-1:1", "z=0:1:0.25", "r=1e-5:0.1:log", "t=1:99:1:log", "e=a,007,'3'", "k=1,2.5", "p=C:\\data"
    point = "n=10,y=-0.5,z=0.75,r=1e-5,t=9,e=007,k=1"
    options = [word for text in texts for word in ("--param", text)], ["--arg", "3", "--arg", "EURUSD", "--x0", point]
    reply = cli(
        "optimize",
        "model.py:anything",
        *options[0],
        *options[1],
        "--budget=1",
        "--save-params=new.set",
        "--format=json",
    )
    params = {"n": 10, "y": -0.5, "z": 0.75, "r": 1e-5, "t": 9, "e": "007", "k": 1.0, "p": "C:\\data"}
    assert f"(3, 'EURUSD') {params}" in reply.err
    assert reply.json()[0]["best_params"] == SetFile.read(Path("new.set")).values() == params
    assert Path("new.set").read_bytes().decode("utf-16").startswith("n=10||5||5||50||Y\r\n")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Fast=12||5||1||Y", "line 2: the range of Fast is not whole"),
        ("Fast=12||5||1||50", "not whole"),
        ("Fast=12||5||1||50||7||Y", "not whole"),
        ("Fast=12||50||1||5||Y", "line 2, Fast: bounds are reversed"),
        ("Stop=1||0,5||0,1||5||Y", "decimal point"),
        ("Stop=1,5||0||1||5||N", "decimal point"),
        ("Period=16385||0||0||49153||Y", "--param Period=1,5,15"),
        ("First=2", "also on line 1"),
        ("Fast,F=1", "MetaTrader 4"),
        ("Fast 12", "line 2: it has no ="),
        ("Name=Вася", "neither UTF-16 nor UTF-8"),
        ("Fast=12||5||1||50||N", "no range that is ticked"),
    ],
)
def test_a_line_that_cannot_be_read_is_named(cli, line, cause):
    Path("bad.set").write_bytes(f"First=1\n{line}\n".encode("cp1251"))
    assert cause in cli("optimize", "model.py:anything", "--param-file", "bad.set").refusal()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--param fast", "NAME=LOW:HIGH"),
        ("--param fast=5:5o", "NAME=LOW:HIGH"),
        ("--param stop=0,5:1,5", "decimals with a point"),
        ("--param rate=0:1:log", "--param rate=0:1:log: "),
        ("--param a=0:1 --param a=0:2", "given twice"),
        ("--param a=0:1 --bounds 0:1", "give one"),
        ("--param-file none.set", "can't read none.set"),
        ("--bounds 0:1 --save-params best.set", "needs named parameters"),
        ("--bounds 0:1 --x0 0,1", "2 numbers for 1"),
        ("--bounds 0:1 --plot all.png", "must end in .svg"),
        ("--bounds 0:1 --journal run --history ./run", "named twice"),
        ("--param-file strategy.set --history strategy.set", "named twice"),
        ("--bounds 0:1 --history model.py/all.csv", "can't write"),
        ("--bounds 0:1 --journal run --jobs 2", "give --workers"),
    ],
)
def test_options_are_refused_before_any_work(cli, options, cause):
    assert cause in cli("optimize", "model.py:anything", *options.split()).refusal()
