import shutil
from pathlib import Path

import pytest

from arena import InputError
from arena.mql5 import algorithm_classes, read_source
from tests.mql5.programs import copy_of

MAIN = Path("Climber.mqh")


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def refusal(path=MAIN):
    with pytest.raises(InputError) as raised:
        algorithm_classes(read_source(path))
    return str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be", "utf-8-sig", "cp1251"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_file_reads_alike_however_it_was_saved(swarm, encoding, line_end):
    edit(MAIN, "σ", "сигма")
    clean = read_source(MAIN)
    for path in (MAIN, swarm.parent / "Tools" / "Draws.mqh"):
        path.write_bytes(path.read_text("utf-8").replace("\n", line_end).encode(encoding))
    assert read_source(MAIN) == clean
    assert algorithm_classes(clean)["Climber"].line == 8


def test_text_copied_from_a_web_page_has_spaces_of_other_kinds(swarm):
    edit(MAIN, "  ", "\u00a0\u200b")
    assert list(algorithm_classes(read_source(MAIN))) == ["Climber"]


def test_a_header_is_found_in_any_spelling_and_included_once(swarm):
    (swarm / "#Base.mqh").rename(swarm / "#Base (новый).MQH")
    swarm.parent.joinpath("Tools").rename(swarm.parent / "tOOls")
    spellings = ('"#BASE (НОВЫЙ).mqh"', r"<swarm\\#base (новый).mqh>", r'"..\Swarm/./#Base (новый).mqh" // again')
    edit(MAIN, '#include "#Base.mqh"', "\n".join(f" # include{each}" for each in spellings))
    edit(swarm / "#Base (новый).MQH", "struct Setting", '#include "Climber.mqh"\nstruct Setting')
    source = read_source(MAIN)
    assert [Path(file.path).name for file in source.files] == ["Climber.mqh", "#Base (новый).MQH", "Draws.mqh"]
    assert list(algorithm_classes(source)) == ["Climber"]


def test_the_root_may_lie_beside_a_folder_above(swarm):
    script = swarm.parent.parent / "Scripts" / "Mine" / "Climber.mqh"
    script.parent.mkdir(parents=True)
    shutil.copy(MAIN, script)
    edit(script, '"#Base.mqh"', "<Swarm/#Base.mqh>")
    assert len(read_source(script).files) == 3


def test_the_revision_follows_every_header_but_not_the_folder(swarm, tmp_path):
    before = read_source(MAIN).revision
    moved = copy_of(swarm.parent, tmp_path / "elsewhere" / "include")
    assert read_source(moved / "Swarm" / MAIN).revision == before
    edit(moved / "Tools" / "Draws.mqh", "32767.0", "32768.0")
    assert read_source(moved / "Swarm" / MAIN).revision != before


def test_a_header_is_only_needed_where_it_is_reached(swarm):
    edit(MAIN, "#property", '#ifdef DEBUG\n#include "absent.mqh"\n#endif\n#property')
    assert len(read_source(MAIN).files) == 3


def test_a_missing_header_is_told_with_its_line_and_where_it_was_sought(swarm, tmp_path):
    (swarm.parent / "Tools" / "Draws.mqh").unlink()
    assert refusal() == rf"{swarm / '#Base.mqh'}:2: can't find <Tools\Draws.mqh> in {swarm.parent}"
    assert refusal(Path("absent.mqh")).startswith(f"can't read {swarm / 'absent.mqh'}: ")


def test_only_source_files_are_included(swarm):
    (swarm / "notes.txt").write_text("private")
    edit(MAIN, "#Base.mqh", "notes.txt")
    assert 'Climber.mqh:2: can\'t include "notes.txt"' in refusal()


def test_a_program_past_a_limit_is_refused(swarm):
    for number in range(210):
        Path(f"{number}.mqh").write_text(f'#include "{number + 1}.mqh"')
    assert "includes are nested past the limit of 100" in refusal(Path("0.mqh"))
    Path("209.mqh").write_text("")
    Path("all.mqh").write_text("".join(f'#include "{number}.mqh"\n' for number in reversed(range(210))))
    assert "past the limit of 200 files" in refusal(Path("all.mqh"))
    Path("#Base.mqh").write_text(" " * 3_999_900)
    assert "past the limit of 4 MB" in refusal()


def test_a_file_without_an_algorithm_says_so(swarm):
    assert refusal(Path("#Base.mqh")).endswith("has no class that derives from C_AO")
