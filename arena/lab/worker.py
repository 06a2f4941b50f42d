"""The program of a worker process: it is sent a function, then requests, and sends back what comes of each."""

import io
import marshal
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from multiprocessing.connection import Connection
from types import CodeType, FunctionType
from typing import Any

import cloudpickle

from arena.core.printing import flush_prints
from arena.lab.faults import Portable
from arena.lab.spawning import tune_process

# Takes a request, and a way to tell the parent how it is going.
Work = Callable[[Any, Callable[[object], None]], object]


class Reply(Enum):
    STARTED = auto()
    READY = auto()
    NEWS = auto()
    ANSWER = auto()
    ERROR = auto()
    UNFIT = auto()  # an error that came before the request was begun


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """Notes the functions and classes of the user's script, which are sent as copies."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.of_script: dict[str, object] = {}

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CodeType):  # cloudpickle would drop the name of its file, which an error must show
            return marshal.loads, (marshal.dumps(thing),)
        if (
            isinstance(thing, FunctionType | type)
            and vars(sys.modules["__main__"]).get(name := thing.__name__) is thing
        ):
            self.of_script[name] = thing
        return super().reducer_override(thing)


def packed(work: Work) -> bytes:
    packer = _Packer(file := io.BytesIO())
    packer.dump(work)
    packer.dump(dict(packer.of_script))
    return file.getvalue()


def _unpacked(recipe: bytes) -> Work:
    unpickler = pickle.Unpickler(io.BytesIO(recipe))
    work = unpickler.load()
    # The user's own pools and pickles look these up by name, and must find the very same objects.
    vars(sys.modules["__main__"]).update(unpickler.load())
    return work


def serve(prepare: Callable[[], None] | None, pipe: Connection) -> None:
    if prepare:
        prepare()
    tune_process()
    with suppress(EOFError, ConnectionError):
        pipe.send((Reply.STARTED, None))
        recipe = pipe.recv_bytes()
        try:
            work = _unpacked(recipe)
        except (Exception, SystemExit) as error:
            pipe.send((Reply.UNFIT, Portable(error)))
            return
        pipe.send((Reply.READY, None))
        while request := pipe.recv_bytes():
            try:
                reply = Reply.ANSWER, work(pickle.loads(request), lambda news: pipe.send((Reply.NEWS, news)))
            except BaseException as error:
                reply = Reply.ERROR, Portable(error)
            flush_prints()
            pipe.send(reply)
