import re
import shutil
import subprocess

import pytest

from arena.formats.document import Cell, Column, Document, Heading, Paragraph, Sheet
from arena.formats.latex import to_latex
from arena.formats.latex_text import escape

NAMES = ["Рой частиц", "群", "Łąka", "Gödel", "(μ+λ)ES", "x≥1 🚀", r"\end{x}%$#", "[a]*"]


def document(names):
    sheet = Sheet(names[0], [Column(names[0], names[0], numeric=False)], [[Cell(name, strong=True)] for name in names])
    return Document("", [Heading(names[0]), sheet, Paragraph(names[0])])


def compiled(folder, text, preamble="", engine="pdflatex"):
    """Gives the log."""
    if not shutil.which(engine):
        pytest.skip(f"needs {engine}")
    for file in ("booktabs.sty", "adjustbox.sty", *(["t2aenc.def"] if "T2A" in preamble else [])):
        if subprocess.run(["kpsewhich", file], capture_output=True).returncode:
            pytest.skip(f"needs LaTeX's {file}")
    packages = "".join(re.findall(r"\\usepackage\S+}", text.splitlines()[0]))
    (folder / "tables.tex").write_text(text, encoding="utf-8")
    body = r"\begin{document}\listoftables\input{tables}\input{tables}\end{document}"
    (folder / "paper.tex").write_text(rf"\documentclass{{article}}{preamble}{packages}{body}")
    for _ in range(2):  # the second pass reads the captions back
        done = subprocess.run([engine, "-interaction=nonstopmode", "paper"], cwd=folder, capture_output=True)
        assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
    return (folder / "paper.log").read_text(errors="replace")


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("Рой 2", r"\arenatext{T2A}{Рой}{Roy} 2"),
        ("群_", r"\arenatext{none}{群}{Qun}\_"),
        ("Łąka", r"Ł\arenatext{T1}{ą}{a}ka"),
        ("Go\u0308del", "Gödel"),
        ("λΔ", r"\ensuremath{\lambda}\ensuremath{\Delta}"),
        ("％", r"\arenatext{none}{％}{\%}"),
    ],
)
def test_letters_of_other_scripts(text, latex):
    assert escape(text) == latex


def test_the_macro_is_defined_only_where_it_is_needed():
    assert r"\providecommand{\arenatext}" in to_latex(document(NAMES))
    assert "arenatext" not in to_latex(document(["AAm"]))


@pytest.mark.parametrize("preamble", ["", r"\usepackage[T2A,T1]{fontenc}"])
def test_any_name_compiles(tmp_path, preamble):
    alphabets = ["".join(map(chr, range(start, start + 32))) for start in range(32, 0x530, 32)]
    assert "Missing character" not in compiled(tmp_path, to_latex(document(NAMES + alphabets)), preamble)


@pytest.mark.parametrize("engine", ["xelatex", "lualatex"])
def test_no_name_vanishes_where_the_font_lacks_its_script(tmp_path, engine):
    assert "Missing character" not in compiled(tmp_path, to_latex(document(NAMES)), engine=engine)
