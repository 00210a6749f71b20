"""What the server keeps for each browser, for some hours and within a bound on memory."""

import secrets
import time
from collections.abc import Callable
from threading import Lock, Thread
from typing import Generic, TypeVar

from cachetools import TTLCache

T = TypeVar("T")
_ENTRY_BYTES = 2**16  # charged to every entry, which bounds their number too
_MOST_FORGOTTEN = 10_000
_SWEEP_SECONDS = 60


def new_token() -> str:
    return secrets.token_hex(24)


class ExpiringStore(Generic[T]):
    """Values under secret tokens. One goes `seconds` after its last use, or earlier to make room."""

    def __init__(self, most_bytes: int, seconds: float, clock: Callable[[], float] = time.time) -> None:
        # By the wall clock, since the monotonic one stands still while a laptop sleeps.
        self._entries: TTLCache[str, tuple[T, int]] = TTLCache(most_bytes, seconds, clock, lambda e: e[1])
        self._forgotten: TTLCache[str, bool] = TTLCache(_MOST_FORGOTTEN, seconds, clock)
        self._lock = Lock()

    def put(self, token: str, value: T, size: int) -> bool:
        """Whether the value, of `size` bytes, could be kept."""
        with self._lock:
            self._entries.pop(token, None)
            if token in self._forgotten or size + _ENTRY_BYTES > self._entries.maxsize:
                return False
            self._entries[token] = value, size + _ENTRY_BYTES
            return True

    def get(self, token: str | None) -> T | None:
        """The value, whose time starts again."""
        with self._lock:
            if token is None or (entry := self._entries.get(token)) is None:
                return None
            self._entries[token] = entry
            return entry[0]

    def remove(self, token: str) -> None:
        with self._lock:
            self._entries.pop(token, None)

    def forget(self, token: str) -> None:
        """Remove the value for good: the browser's other tabs cannot put it back."""
        with self._lock:
            self._entries.pop(token, None)
            self._forgotten[token] = True

    def is_forgotten(self, token: str) -> bool:
        with self._lock:
            return token in self._forgotten

    def start_sweeping(self) -> None:
        """A cache frees what has expired only when it is used, and an idle server does not use it."""

        def sweep() -> None:
            while True:
                time.sleep(_SWEEP_SECONDS)
                with self._lock:
                    self._entries.expire()

        Thread(target=sweep, name="store", daemon=True).start()
