from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.algorithms.lookup import available_algorithms, find_algorithm, spec_of
from arena.core import InputError
from arena.core.user_source import split_file_spec

KNOWN = available_algorithms()


@st.composite
def algorithms(draw):
    algorithm = draw(st.sampled_from(list(KNOWN.values())))
    for parameter in algorithm.parameters():
        if parameter.kind is str:
            continue
        numbers = st.integers if parameter.kind is int else st.floats
        values = st.booleans() if parameter.kind is bool else numbers(parameter.low, parameter.high)
        try:
            algorithm = algorithm.with_params({parameter.name: draw(values)})
        except InputError:  # it does not suit the other parameters
            continue
    return algorithm


@given(algorithms(), st.sampled_from([str, str.lower, str.upper, lambda text: text.replace(",", " , ")]))
def test_what_is_written_is_read_back(algorithm, respell):
    assert find_algorithm(respell(spec_of(algorithm))) == algorithm
    assert find_algorithm(algorithm.label) == algorithm


pieces = ["AAm", "scipy", "cma", "CMA", "dual_annealing", "popSize", ".py", "1e999", "nan", "C:\\", *":=,/ 0-~\n\0é"]


@given(st.lists(st.sampled_from(pieces), max_size=7).map("".join) | st.text(max_size=20))
def test_any_text_gives_an_algorithm_or_a_refusal(text):
    try:
        assert find_algorithm(text).name in KNOWN
    except InputError as error:
        assert str(error)  # noqa: PT017


@given(
    st.sampled_from(["", "C:\\Users\\Ольга\\", "d:/a=b/", "\\\\host\\x.py\\", "../My files/"]),
    st.from_regex(r"[\w.,= -]{0,8}\w\.(py|PY)", fullmatch=True),
    st.sampled_from(["", "Mine", "Mine:a=1,b=2", "a=1", "Mine:model=other.py"]),
)
def test_a_path_keeps_its_colon(folder_text, file, rest):
    path = f"{folder_text}{file}".strip()
    assert split_file_spec(f"{path}:{rest}".removesuffix(":")) == (Path(path), rest)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("C:\\work\\my.py:Mine", r"can't read .*my\.py:"),
        ("AAm:popSize=my.py", "popSize must be"),
        ("dual_annealing", "did you mean scipy:dual_annealing"),
        ("scipy", "choose from differential_evolution, dual_annealing"),
        ("scipy:differential_evolution:strategy=worst", "strategy must be one of"),
        ("nevergrad:OnePlusOn", "did you mean OnePlusOne"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        find_algorithm(text)
