"""What commands say, and how they end."""

import re
import sys
from enum import IntEnum

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class ExitStatus(IntEnum):
    DONE = 0
    VIOLATIONS = 1
    BAD_INPUT = 2
    PARTIAL = 3


def say(text: str, *, err: bool = False) -> None:
    """Names from feeds stay text: their control characters never reach the terminal."""
    print(_CONTROL.sub("?", text), file=sys.stderr if err else sys.stdout, flush=True)


def warn(text: str, label: str = "Warning") -> None:
    say(f"{label}: {text}", err=True)
