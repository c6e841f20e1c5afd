"""The process in which `BoundWatch` has the energy bound computed. It prints each bound on a line."""

import os
import pickle
import sys
import threading

from scheduling.engine.bounds.energy import rising_bounds


def main() -> None:
    request = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for bound in rising_bounds(*request):
        print(bound, flush=True)


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns only when the parent's end of the pipe is closed
    os._exit(0)


if __name__ == "__main__":
    main()
