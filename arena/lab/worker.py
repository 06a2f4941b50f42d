"""The program of a worker process: it is sent a function, then requests, and sends back what comes of each."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from functools import cache
from multiprocessing.connection import Connection
from typing import Any

from arena.lab.faults import portable
from arena.lab.spawning import follow_parent, tune_process

# Takes a request, and a way to tell the parent how it is going.
Work = Callable[[Any, Callable[[object], None]], object]


class Reply(Enum):
    STARTED = auto()
    NEWS = auto()
    ANSWER = auto()
    ERROR = auto()


def serve(pipe: Connection, prepare: Callable[[], None] | None) -> None:
    follow_parent()
    if prepare:
        prepare()
    tune_process()
    with suppress(EOFError, ConnectionError):
        pipe.send((Reply.STARTED, None))
        recipe = pipe.recv_bytes()
        work = cache(lambda: pickle.loads(recipe))
        while request := pipe.recv_bytes():
            try:
                reply = Reply.ANSWER, work()(pickle.loads(request), lambda news: pipe.send((Reply.NEWS, news)))
            except (Exception, SystemExit) as error:
                reply = Reply.ERROR, portable(error)
            pipe.send(reply)
