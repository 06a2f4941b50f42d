"""Holding linear algebra to one thread, since the last bits of its results depend on how many it has."""

import os
import sys
import threading
from functools import lru_cache
from importlib import import_module

from threadpoolctl import ThreadpoolController


@lru_cache(1)  # looking takes a millisecond, and only an import brings a new library
def _libraries(modules_loaded: int) -> ThreadpoolController:
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":
        import_module("scipy.linalg")  # it has a BLAS of its own, which would escape if it were loaded in mid-run
    return ThreadpoolController().select(user_api="blas")


class _OneThread:
    """Runs may nest, or overlap in threads: the last to end gives the threads back."""

    _lock, _holders = threading.Lock(), 0

    def __enter__(self) -> None:
        with self._lock:
            if not self._holders:
                self._limit = _libraries(len(sys.modules)).limit(limits=1)
            self._holders += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._holders -= 1
            if not self._holders:
                self._limit.restore_original_limits()


one_thread = _OneThread()
