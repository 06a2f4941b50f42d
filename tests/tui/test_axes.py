import numpy as np
import pytest

from arena.tui.compare.axes import LogAxis, LogScale


def axis_for(rows, *ends):
    curves = [np.array([1e7, end]) for end in ends]
    scale = LogScale(curves, np.concatenate(curves))
    low, high = scale.height_of(np.array([min(ends), 1e7]))
    axis = LogAxis(lambda: rows // 2, scale)
    ticks = axis.get_ticks(low, high)
    return np.array(ticks) / (high - low) * rows, axis.get_labels_for_ticks(ticks)


@pytest.mark.parametrize("rows", [5, 7, 12, 30])
def test_no_two_labels_share_a_line_and_zero_is_called_zero(rows):
    lines, labels = axis_for(rows, 0.0, 1e-266, 2e-33, 0.2, 5e6)
    assert np.diff(lines).min() > 1
    assert (labels[0], len(set(labels))) == ("0", len(labels))


def test_one_tiny_value_leaves_room_for_the_rest():
    curves = [np.array([100.0, end]) for end in (1e-300, 0.01, 1.0)]
    tiny, better, worse, start = LogScale(curves, np.concatenate(curves)).height_of(np.array([1e-300, 0.01, 1, 100]))
    assert (worse - better) / (start - tiny) > 0.1
