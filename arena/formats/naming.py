"""Tests and places in words, for where a heading's shorthand would explain nothing."""

from arena.problems.benchmark import Test


def size_in_words(test: Test) -> str:
    """`size 5 (10 parameters)`, or the parameters alone where the size is their number or says nothing."""
    parameters = f"{test.parameters} parameter{'s' * (test.parameters != 1)}"
    return parameters if test.size in (1, test.parameters) else f"size {test.size} ({parameters})"


def name_in_words(test: Test) -> str:
    return f"{test.problem}, {size_in_words(test)}"


def ordinal(number: int) -> str:
    return f"{number}{'th' if number % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"
