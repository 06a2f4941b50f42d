"""The files in which compiled code is kept. Whatever is wrong with one or with its folder only costs time."""

import hashlib
import os
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import platformdirs

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_LONGEST_WAIT = 15.0  # seconds, which is several times what the largest kernel takes to compile


class CacheFile:
    """The code of one kernel for one list of argument types. `key` holds all that the code depends on."""

    _locks_work = True

    def __init__(self, name: str, key: object) -> None:
        root = os.environ.get("ARENA_CACHE") or platformdirs.user_cache_dir("arena", appauthor=False)
        self._key = hashlib.sha256(ascii(key).encode()).digest()
        # Unlike Path's own, this expanduser leaves the name of an unknown user as it is.
        self._path = Path(os.path.expanduser(root), "kernels", f"{name}-{self._key.hex()[:16]}.code")  # noqa: PTH111

    def read(self) -> bytes | None:
        """None if it is missing or damaged. Damaged machine code would crash the process, or give wrong values."""
        try:
            content = self._path.read_bytes()
        except OSError:
            return None
        checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
        return code if checksum == self._checksum(code) else None

    def write(self, code: bytes) -> None:
        # Not through tempfile, which on Windows tries names for ever in a folder that can't be written.
        draft = self._path.with_suffix(f".{uuid.uuid4().hex[:8]}")
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(self._checksum(code) + code)
            draft.replace(self._path)
        except OSError:
            with suppress(OSError):
                draft.unlink()

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Lets one process compile while the others wait. Where that fails, each compiles for itself."""
        from filelock import FileLock

        with ExitStack() as stack:
            if CacheFile._locks_work:
                try:
                    lock = self._path.with_suffix(".lock")
                    lock.parent.mkdir(parents=True, exist_ok=True)
                    lock.touch()  # some versions of filelock take a refusal for a lock that is held
                    stack.enter_context(FileLock(lock, _LONGEST_WAIT))
                except (OSError, NotImplementedError):  # a timeout is an OSError too
                    CacheFile._locks_work = False
            yield

    def _checksum(self, code: bytes) -> bytes:
        return hashlib.sha256(self._key + code).digest()
