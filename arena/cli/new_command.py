"""`arena new`"""

import keyword
import re
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from arena.algorithms.starters import CLASS_STARTER, FUNCTION_STARTER
from arena.core import InputError


def command(
    name: Annotated[str, Parameter(help="MyAlgo, my_algo and my_algo.py all give the class MyAlgo in my_algo.py.")],
    /,
    *,
    function: Annotated[bool, Parameter(help="A function that owns its loop, in place of a class.")] = False,
) -> None:
    """Write a working algorithm to start from. A file that exists is never overwritten."""
    given = Path(name)
    is_file_name = given.suffix.lower() == ".py"
    words = re.split(r"[-_ ]+", given.stem if is_file_name else given.name)
    class_name = "".join(word[:1].upper() + word[1:] for word in words)
    if not class_name.isidentifier() or keyword.iskeyword(class_name):
        raise InputError(f"{name!r} can't name a class: use letters and digits, and start with a letter, as in MyAlgo")
    stem = re.sub(r"(?<=[a-z\d])(?=[A-Z][a-z])", "_", "_".join(filter(None, words))).lower()
    path = given if is_file_name else given.with_name(f"{stem}.py")
    starter = FUNCTION_STARTER if function else CLASS_STARTER
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(starter.substitute(name=class_name, file=path.name))
    except FileExistsError:
        raise InputError(f"{path} exists already, and was left as it is: choose another name") from None
    except OSError as error:
        raise InputError(f"can't write {path}: {error.strerror}") from None
    spec = str(path) if function else f"{path}:{class_name}"
    spec = f'"{spec}"' if " " in spec else spec
    print(f"Wrote {path}. Edit it, and then:")
    for example, purpose in (
        (f"check {spec}", "hold it to the contract"),
        (f"run {spec} Hilly", "try one run"),
        (f"score {spec}", "enter the table"),
    ):
        print(f"  arena {example:{len(spec) + 12}}# {purpose}")
