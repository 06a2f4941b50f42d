import codecs
import contextlib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core import InputError
from arena.formats.logs.headers import read_header
from arena.formats.logs.reader import read_log

LOGS = Path(__file__).parent.parent / "data" / "logs"
PRINTED = (LOGS / "printed.txt").read_text(encoding="utf-8")
(HERON,) = read_log(PRINTED.encode()).entries
RULE = "=" * 29
CODE_PAGES = ("cp1252", "gbk", "cp932", "cp949")


def fault_of(text):
    reading = read_log(text if isinstance(text, bytes) else text.encode())
    assert not reading.entries
    (fault,) = reading.faults
    return fault


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("printed.txt", [("HERON", "Wading Heron Search", "50.0|0.2", 4.55556)]),
        (
            "two_charts.log",
            [("OTTER", "Otter Raft", "30.0|1.5", 4.10556), ("WREN", "Поиск крапивника", "20.0", 4.91556)],
        ),
        ("copied_from_toolbox.txt", [("LICHEN", "", "40|0.5|3", 3.65556)]),
        ("copied_from_article.txt", [("(M_N)XS", "", "60|90|0.05", 4.37556)]),
        ("ended_early.txt", [("SLOPE", "Plain descent", "0.1", 3.47556)]),
    ],
)
def test_reads_each_shape(file, expected):
    reading = read_log((LOGS / file).read_bytes())
    assert not reading.faults
    assert [(each.name, each.title, each.settings, round(sum(each.results), 5)) for each in reading.entries] == expected


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("small_sizes_only.txt", "HEAVY is not rated: it lacks the tests 500 Hilly, 500 Forest, 500 Megacity"),
        ("miscopied.txt", "its total is 4.95556, but its results add up to 4.55556"),
        ("stand_of_2023.txt", "ELDER is not rated: it is from another stand"),
    ],
)
def test_names_why_a_block_is_not_rated(file, cause):
    assert cause in fault_of((LOGS / file).read_bytes())


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("runs: 10000", "runs: 50000", "had 50,000 evaluations"),
        ("runs: 10000", "runs: 900(5000)", "had 5,000 evaluations"),
        ("runs: 10000", "runs: 20000(10000)", "had 20,000 evaluations"),
        ("result: 0.81", "result: 1.81", "5 Hilly (line 3) is '1.81"),
        ("result: 0.81", "result: -nan(ind) 0.81", "not a number from 0 to 1"),
        ("500 Hilly", "1000 Hilly", "has no test 1000 Hilly"),
        ("4.55556", "nan", "its total is nan"),
        ("HERON|Wading Heron Search|50.0|0.2|", "The results were as follows:", "it has no name"),
        ("HERON", "H" * 81, "past the limit of 80"),
    ],
)
def test_refuses_what_would_not_be_a_fair_row(old, new, cause):
    assert cause in fault_of(PRINTED.replace(old, new))


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("(P_O)ES)|Evolution Strategies|100.0|", "(P+O)ES"),
        ("C_AO_(P_O)ES:100;150;0.02", "(P+O)ES"),
        ("(PO)ES)|Evolution Strategies|100.0|", "(PO)ES"),
        ("RW|Random Walk|50.0|", "Random"),
        ("RW|Red Wolves|50.0|", "RW"),
        ("ASBO|Adaptive Social Behavior Optimization|50.0|", "ASBO-social"),
        ("ASBO|average and subtraction-based optimizer|50.0|", "ASBO"),
        ("scipy:dual_annealing|SciPy's dual annealing|5230.0|", "scipy:dual_annealing"),
    ],
)
def test_the_authors_spellings(header, name):
    assert read_header(header)[0] == name


@pytest.mark.parametrize(
    "content",
    [
        PRINTED.replace("0.", "0,").replace("|50,0|0,2", "|50.0|0.2").replace("4.5", "4,5").encode(),
        PRINTED.replace(" ", "\xa0").encode(),
        *(PRINTED.replace("'", "’").encode(page) for page in CODE_PAGES),
        PRINTED.replace(RULE + "\n", "").encode(),
        PRINTED.replace("\n" + RULE, "\nIt has begun.\npopulation ready\n" + RULE).encode(),
        PRINTED.replace("\n25 ", "\nbest | 0.5 | epoch 3\n25 ").encode(),
        PRINTED[: PRINTED.index("All score")].encode(),
        PRINTED.encode("utf-16")[:-1],
        ("x" * 1_000_000 + "\n" + PRINTED).encode(),
        ("\x1b[32m" + PRINTED.replace("\n", "\x1b[0m\n")).encode(),
    ],
    ids=["commas", "hard spaces", *CODE_PAGES, "no rules", "prints", "bars", "no total", "open", "long", "colours"],
)
def test_reads_like_the_clean_file(content):
    assert read_log(content).entries == [HERON]


def test_a_bare_name_above_the_rule_is_a_header():
    text = PRINTED.replace("|Wading Heron Search|50.0|0.2|", ":50;0.2")
    assert [(each.name, each.settings) for each in read_log(text.encode()).entries] == [("HERON", "50|0.2")]


def test_a_name_in_a_code_page_is_not_guessed():
    content = PRINTED.replace("HERON", "Цапля").encode("cp1251")
    assert "--encoding" in fault_of(content)
    assert read_log(content, "cp1251").entries[0].name == "Цапля"
    with pytest.raises(InputError, match="unknown encoding"):
        read_log(content, "hex")


def test_a_run_that_was_broken_off_does_not_spoil_the_next():
    first, *rest = PRINTED.replace("HERON", "HALF").splitlines(keepends=True)
    reading = read_log(("LOST|Never ran|\n" + RULE + "\n" + first + "".join(rest[:3]) + PRINTED).encode())
    assert reading.entries == [HERON]
    assert ["HALF is not rated: it lacks" in fault for fault in reading.faults] == [True]


def test_a_new_header_ends_a_block_even_if_other_tests_follow():
    lines = PRINTED.splitlines(keepends=True)
    reading = read_log("".join([*lines[:5], "OTHER|Another|1.0|\n", *lines[5:]]).encode())
    assert (reading.entries, len(reading.faults)) == ([], 2)


@pytest.mark.parametrize(
    "header", ["HERON | Wading Heron Search | 50.0 | 0.2", '"HERON|Wading Heron Search|50.0|0.2|"']
)
def test_a_header_that_was_typed_or_quoted(header):
    assert read_log("\n".join([header, *PRINTED.splitlines()[1:]]).encode()).entries == [HERON]


def test_the_terminals_own_file_has_no_markup():
    lines = ["saved in **MQL5\\_runs**", *PRINTED.replace("HERON", "*a*").splitlines()]
    content = "".join(f"CS\t0\t14:05:00.182\tTest (EURUSD,H1)\t{line}\n" for line in lines).encode("utf-16")
    assert read_log(content).entries[0].name == "*a*"


def test_too_many_blocks_are_refused(monkeypatch):
    monkeypatch.setattr("arena.formats.logs.blocks.MAX_BLOCKS", 2)
    with pytest.raises(InputError, match="limit of 2 blocks"):
        read_log(PRINTED.encode() * 3)


names = st.text(
    st.characters(categories=("Lu", "Lo"), max_codepoint=0x500) | st.sampled_from("<>[]()=+'\"%_"),
    min_size=3,
    max_size=12,
)
blocks = st.tuples(names, st.lists(st.floats(0, 1), min_size=9, max_size=9))
prefixes = st.sampled_from(
    [
        "",
        "  ",
        "> ",
        "CS\t0\t14:05:00.182\tTest AO (EURUSD.m,H1)\t",
        "2024.03.05 09:41:00.120\tTest_AO (Si-3.24,MN1)\t",
        "2024.03.05 09:41:00.120 Test_AO (EURUSD,M1) ",
        "2024.03.05 09:41:00.120\tCore 1\t2024.01.02 00:00:00   ",
    ]
)
encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])


@given(st.lists(blocks, min_size=1, max_size=3), prefixes, encodings, st.sampled_from(["\n", "\r\n", "\r", "\n\n"]))
def test_what_is_written_is_read_back(written, prefix, encoding, line_end):
    tests = [(size, problem) for problem in ("Hilly", "Forest", "Megacity") for size in (5, 25, 500)]
    lines = []
    for name, results in written:
        lines += ["expert loaded successfully", f"A{name}|a title|1.0|", RULE]
        for (size, problem), result in zip(tests, results, strict=True):
            lines.append(f"{size} {problem}'s; Func runs: 10000; result: {result!r}")
        lines += [RULE, f"All score: {sum(results):.5f}"]
    reading = read_log(codecs.encode(line_end.join(prefix + line for line in lines), encoding))
    assert not reading.faults
    assert [(each.name[1:], list(each.results)) for each in reading.entries] == written


@given(st.integers(0, len(PRINTED)))
def test_a_log_that_is_cut_short_is_never_misread(length):
    with contextlib.suppress(InputError):
        assert read_log(PRINTED[:length].encode()).entries in ([], [HERON])


@given(st.integers(0, len(PRINTED)), st.integers(0, 30), st.binary(max_size=12))
def test_damage_gives_a_fault_or_the_same_total(start, length, junk):
    reading = read_log(PRINTED[:start].encode() + junk + PRINTED[start + length :].encode())
    assert reading.entries or reading.faults
    for entry in reading.entries:
        assert sum(entry.results) == pytest.approx(4.55556, abs=1e-4)
