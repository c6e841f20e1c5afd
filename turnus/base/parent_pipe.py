"""A child process's standard input, as a pipe that closes when its parent ends, even by SIGKILL.

On Windows, a read that waits on a pipe blocks every other use of it, and loading NumPy's libraries touches standard
input. So nothing here reads until the read would return at once. Watching the parent's id instead would not do:
in a virtual environment on Windows, the parent is a launcher that lives as long as its child.
"""

import io
import os
import select
import sys
import threading
import time
from typing import Any

STDIN = 0
SHORTEST_PAUSE_SECONDS = 0.0005  # so that a long message is not held up each time that the pipe runs empty
LONGEST_PAUSE_SECONDS = 0.1


def open_parent_pipe() -> io.BufferedReader:
    """Returns standard input as a file. Open it once, since it reads ahead."""
    return io.BufferedReader(_Pipe())


def wait_for_parent_to_end() -> None:
    """Returns when the pipe is closed, and discards whatever comes through it until then."""
    while _read(io.DEFAULT_BUFFER_SIZE):
        pass


def end_with_parent() -> None:
    """Starts a thread that ends this process as soon as the pipe is closed."""

    def watch() -> None:
        wait_for_parent_to_end()
        os._exit(0)

    threading.Thread(target=watch, name="parent watch", daemon=True).start()


class _Pipe(io.RawIOBase):
    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = _read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _read(size: int) -> bytes:
    """Returns the next bytes when there are any, or none when the pipe is closed."""
    pause = SHORTEST_PAUSE_SECONDS
    while not _is_ready(pause):
        pause = min(2 * pause, LONGEST_PAUSE_SECONDS)
    return os.read(STDIN, size)


def _is_ready(seconds: float) -> bool:
    """Returns whether a read would return at once. If not, it has waited this long."""
    if sys.platform == "win32":  # where `select` takes only sockets
        import _winapi
        import msvcrt

        try:
            if _winapi.PeekNamedPipe(msvcrt.get_osfhandle(STDIN))[0]:
                return True
        except OSError:  # the pipe is closed
            return True
        time.sleep(seconds)
        return False
    return bool(select.select([STDIN], [], [], seconds)[0])
