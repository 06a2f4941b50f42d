"""MkDocs hooks that put ratings/ into the site. Links are written for the repository, where it lies beside docs/."""

from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

_ROOT = Path(__file__).parent.parent


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for path in sorted((_ROOT / "ratings").rglob("*.*")):
        if path.suffix != ".jsonl":
            files.append(File.generated(config, path.relative_to(_ROOT).as_posix(), abs_src_path=str(path)))
    return files


def on_page_markdown(markdown: str, **_: Any) -> str:
    return markdown.replace("](../ratings/", "](ratings/").replace("](../docs/", "](../")
