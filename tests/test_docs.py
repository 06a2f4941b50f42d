"""The examples of the README and the docs run, their links lead somewhere, and the generated pages are current."""

import os
import re
import runpy
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import arena
from scripts.benchmarks.terminal import Terminal

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^(?:scripts/)?arena ([a-z].*)", re.MULTILINE)


def examples(page):
    """A titled block is a file to save, a Python block is a script, and a shell block has commands."""
    for language, title, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title or language == "python":
            yield title, text
        elif language == "sh":
            yield from ((None, line) for line in COMMAND.findall(text.replace("\\\n", " ")))


def race_in_a_terminal(command):
    if os.name == "posix":
        with Terminal([sys.executable, "-m", "arena", *shlex.split(command)]) as terminal:
            terminal.wait_for(r"\d runs in", seconds=300)
            terminal.press("q")
            assert terminal.wait_for_exit() == 0


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_the_examples_run(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for title, text in examples(page):
        if title is None and text.startswith("play "):
            race_in_a_terminal(text)
        elif title is None:
            command, _, target = text.partition(" > ")
            reply = cli(*shlex.split(command, comments=True))
            assert reply.status == 0, (text, reply.err)
            if target:
                Path(target.split()[0]).write_text(reply.out, encoding="utf-8")
        else:
            Path(title or "example.py").write_text(text, encoding="utf-8")
            if not title:
                subprocess.run([sys.executable, "example.py"], check=True)


@pytest.mark.parametrize("page", sorted(ROOT.glob("*.md")), ids=lambda page: page.name)
def test_the_links_of_pages_outside_the_site_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_site_builds_with_no_broken_link_and_covers_the_whole_api(tmp_path):
    built = subprocess.run([sys.executable, "-m", "mkdocs", "build", "-d", tmp_path], cwd=ROOT, capture_output=True)
    assert built.returncode == 0, built.stderr.decode()
    reference = (tmp_path / "api" / "index.html").read_text(encoding="utf-8")
    assert [name for name in arena.__all__ if f'id="arena.{name}"' not in reference] == []


def test_the_citation_names_this_version():
    assert f"\nversion: {arena.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")


def test_the_generated_pages_are_current(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    for path, text in runpy.run_path(ROOT / "scripts" / "generate_docs.py")["pages"]().items():
        assert path.read_text(encoding="utf-8") == text, "run scripts/generate_docs.py"
