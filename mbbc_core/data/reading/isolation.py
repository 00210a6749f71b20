"""Run a reader in a process of its own.

A damaged file can make a compiled parser crash, loop or ask for all the memory. That must end one reading,
not the server of a whole class.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress

from mbbc_core.data.reading.limits import MEGABYTE
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.errors import InputError

Reader = Callable[[bytes, Overrides, Diagnostics], list[Column]]

_SECONDS, _SECONDS_PER_MEGABYTE = 8, 10  # of processor time
_WAITING_FACTOR = 10  # a busy machine gives a process only a share of its time
_MEMORY, _MEMORY_PER_BYTE = 4096 * MEGABYTE, 200


def read_isolated(reader: Reader, data: bytes, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    """What the reader returns or raises, with what it adds to `diagnostics`."""
    answer = _in_new_process(pickle.dumps((reader, data, given, diagnostics)), _seconds(data))
    if answer is None:
        raise _damaged(diagnostics)
    result, found = pickle.loads(answer)
    vars(diagnostics).update(vars(found))
    if isinstance(result, InputError):
        raise result
    return result


def answer_to(request: bytes) -> bytes:
    """The new process's work."""
    reader, data, given, diagnostics = pickle.loads(request)
    _limit_resources(_seconds(data), _MEMORY + _MEMORY_PER_BYTE * len(data))
    try:
        return pickle.dumps((reader(data, given, diagnostics), diagnostics))
    except InputError as error:
        return pickle.dumps((error, diagnostics))
    except ImportError as error:
        return pickle.dumps(
            (InputError(f"Reading this format needs the package {error.name}. Install it."), diagnostics)
        )
    except Exception:  # the libraries raise whatever a damaged file leads them into
        return pickle.dumps((_damaged(diagnostics), diagnostics))


def _in_new_process(request: bytes, seconds: int) -> bytes | None:
    start = f"from {__name__} import _serve; _serve()"
    # One thread each: the idle threads of numerical libraries would count against the memory.
    environment = {
        "PYTHONPATH": os.pathsep.join(sys.path),
        "OPENBLAS_NUM_THREADS": "1",
        "OMP_NUM_THREADS": "1",
    }
    try:
        process = subprocess.run(
            [sys.executable, "-P", "-c", start],
            input=request,
            capture_output=True,
            timeout=_WAITING_FACTOR * seconds,
            env=os.environ | environment,
        )
    except subprocess.TimeoutExpired:
        return None
    return None if process.returncode else process.stdout


def _serve() -> None:
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # the libraries print their complaints
        answer.write(answer_to(sys.stdin.buffer.read()))
    os._exit(0)


def _seconds(data: bytes) -> int:
    return _SECONDS + _SECONDS_PER_MEGABYTE * len(data) // MEGABYTE


def _limit_resources(seconds: int, memory: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    for kind, most in (
        (resource.RLIMIT_CPU, seconds),
        (resource.RLIMIT_DATA, memory),
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has no such limit
            resource.setrlimit(kind, (most, most))


def _damaged(diagnostics: Diagnostics) -> InputError:
    return InputError(
        f"The {diagnostics.facts['Format']} file is truncated or damaged, or too large to read. "
        "Save it again, or save the table as CSV."
    )
