import pytest

from arena.core.encodings import evident_encoding


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf_16_without_a_mark_is_told_by_its_zero_bytes(encoding):
    assert evident_encoding("Fast=12".encode(encoding)) == encoding


def test_text_that_a_crash_padded_with_zeros_is_not_taken_for_utf_16():
    assert evident_encoding(b"Fast=12\n" + bytes(100)) is None
