from itertools import pairwise

import numpy as np
from PIL import Image, ImageSequence

RUN = "run", "Random", "Hilly", "--budget", 500, "--format", "json"


def test_a_run_is_written_as_an_animation_and_printed_as_without_one(cli, tmp_path):
    file = tmp_path / "new" / "run.gif"
    assert cli(*RUN, "--gif", file).json() == cli(*RUN).json()
    with Image.open(file) as gif:
        frames = [np.array(frame.convert("RGB"), int) for frame in ImageSequence.Iterator(gif)]
    assert len(frames) == 10  # one for each epoch
    assert all((before != after)[34:354, :340].any() for before, after in pairwise(frames))  # the points move
    curves = [(np.abs(frame[:, 410:] - (0x56, 0xB4, 0xE9)).sum(axis=2) < 30).sum() for frame in frames]
    assert all(shorter < longer for shorter, longer in pairwise(curves))


def test_a_file_that_cannot_be_written_is_refused_before_the_run(cli, tmp_path):
    (tmp_path / "file").touch()
    assert "is a folder" in cli(*RUN, "--gif", tmp_path).refusal()
    assert "can't write" in cli(*RUN, "--gif", tmp_path / "file" / "run.gif").refusal()
